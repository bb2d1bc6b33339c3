// Runs pagmo's NSGA-II or MOEA/D, with their defaults, on a problem that the caller evaluates.
// Arguments: nsga2|moead SEED EVALUATIONS OBJECTIVES, and then each variable's two bounds.
// It writes each point and reads its objectives, as doubles. After a point of NaNs it writes the
// points of the last population.
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <utility>

#include <pagmo/algorithms/moead.hpp>
#include <pagmo/algorithms/nsga2.hpp>
#include <pagmo/population.hpp>
#include <pagmo/problem.hpp>

namespace {

using pagmo::vector_double;

void send(const vector_double &x) {
  std::fwrite(x.data(), sizeof(double), x.size(), stdout);
  std::fflush(stdout);
}

struct Piped {
  vector_double lower, upper;
  vector_double::size_type objectives = 2;

  vector_double fitness(const vector_double &x) const {
    send(x);
    vector_double f(objectives);
    if (std::fread(f.data(), sizeof(double), objectives, stdin) != objectives) {
      std::exit(1);
    }
    return f;
  }
  std::pair<vector_double, vector_double> get_bounds() const { return {lower, upper}; }
  vector_double::size_type get_nobj() const { return objectives; }
};

}  // namespace

int main(int count, char **words) {
  bool nsga2 = std::string(words[1]) == "nsga2";
  unsigned seed = std::stoul(words[2]);
  Piped piped;
  piped.objectives = std::stoul(words[4]);
  for (int k = 5; k + 1 < count; k += 2) {
    piped.lower.push_back(std::stod(words[k]));
    piped.upper.push_back(std::stod(words[k + 1]));
  }

  // MOEA/D's grid of weights for three objectives has no 100 points.
  unsigned size = nsga2 || piped.objectives == 2 ? 100 : 105;
  unsigned generations = std::stoul(words[3]) / size - 1;
  pagmo::population population{pagmo::problem{piped}, size, seed};
  if (nsga2) {
    pagmo::nsga2 search{generations};
    search.set_seed(seed);
    population = search.evolve(population);
  } else {
    pagmo::moead search{generations};
    search.set_seed(seed);
    population = search.evolve(population);
  }

  send(vector_double(piped.lower.size(), NAN));
  for (const auto &x : population.get_x()) {
    send(x);
  }
}

package basins.bench;

import static java.lang.Math.atan2;
import static java.lang.Math.cos;
import static java.lang.Math.hypot;
import static java.lang.Math.max;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;

import java.util.Arrays;
import java.util.List;

/** Problems with several objectives and constraints, most of them from Deb's book (2001). */
final class TradeOffs {
  private TradeOffs() {}

  static List<FrontProblem> all() {
    return List.of(
        tanaka(),
        osyczka(),
        weldedBeam(),
        discBrake(),
        speedReducer(),
        truss(),
        srinivas(),
        carSide());
  }

  private static FrontProblem tanaka() {
    return FrontProblem.of(
        "tnk",
        new double[][] {{0, Math.PI}, {0, Math.PI}},
        2,
        new double[] {0.0417, 0.0417},
        new double[] {1.0385, 1.0385},
        (x, out) -> {
          out[0] = x[0];
          out[1] = x[1];
          out[2] = 1 + 0.1 * cos(16 * atan2(x[0], x[1])) - x[0] * x[0] - x[1] * x[1];
          out[3] = pow(x[0] - 0.5, 2) + pow(x[1] - 0.5, 2) - 0.5;
        });
  }

  private static FrontProblem osyczka() {
    return FrontProblem.of(
        "osy",
        new double[][] {{0, 10}, {0, 10}, {1, 5}, {0, 6}, {1, 5}, {0, 10}},
        6,
        new double[] {-274, 4},
        new double[] {-42, 76},
        (x, out) -> {
          out[0] =
              -25 * pow(x[0] - 2, 2)
                  - pow(x[1] - 2, 2)
                  - pow(x[2] - 1, 2)
                  - pow(x[3] - 4, 2)
                  - pow(x[4] - 1, 2);
          out[1] = Arrays.stream(x).map(value -> value * value).sum();
          out[2] = 2 - x[0] - x[1];
          out[3] = x[0] + x[1] - 6;
          out[4] = x[1] - x[0] - 2;
          out[5] = x[0] - 3 * x[1] - 2;
          out[6] = pow(x[2] - 3, 2) + x[3] - 4;
          out[7] = 4 - pow(x[4] - 3, 2) - x[5];
        });
  }

  private static FrontProblem srinivas() {
    return FrontProblem.of(
        "srn",
        new double[][] {{-20, 20}, {-20, 20}},
        2,
        new double[] {10.1, -217.7},
        new double[] {223, 2.61},
        (x, out) -> {
          out[0] = 2 + pow(x[0] - 2, 2) + pow(x[1] - 1, 2);
          out[1] = 9 * x[0] - pow(x[1] - 1, 2);
          out[2] = x[0] * x[0] + x[1] * x[1] - 225;
          out[3] = x[0] - 3 * x[1] + 10;
        });
  }

  /** Cost and deflection, by the weld's height and length and the bar's height and width. */
  private static FrontProblem weldedBeam() {
    return FrontProblem.of(
        "welded-beam",
        new double[][] {{0.125, 5}, {0.1, 10}, {0.1, 10}, {0.125, 5}},
        4,
        new double[] {2.381, 4.39e-4},
        new double[] {36.42, 0.01576},
        (x, out) -> {
          double reach = hypot(x[1], x[0] + x[2]) / 2;
          double direct = 6000 / (sqrt(2) * x[0] * x[1]);
          double torsion =
              6000
                  * (14 + x[1] / 2)
                  * reach
                  / (sqrt(2) * x[0] * x[1] * (x[1] * x[1] / 12 + pow(x[0] + x[2], 2) / 4));
          out[0] = 1.10471 * x[0] * x[0] * x[1] + 0.04811 * x[2] * x[3] * (14 + x[1]);
          out[1] = 2.1952 / (pow(x[2], 3) * x[3]);
          out[2] =
              sqrt(direct * direct + torsion * torsion + x[1] * direct * torsion / reach) - 13600;
          out[3] = 504000 / (x[2] * x[2] * x[3]) - 30000;
          out[4] = x[0] - x[3];
          out[5] = 6000 - 64746.022 * (1 - 0.0282346 * x[2]) * x[2] * pow(x[3], 3);
        });
  }

  /** Mass and stopping time, by two radii, the force and the surfaces (Osyczka and Kundu, 1995). */
  private static FrontProblem discBrake() {
    return FrontProblem.of(
        "disc-brake",
        new double[][] {{55, 80}, {75, 110}, {1000, 3000}, {2, 20, 1}},
        5,
        new double[] {0.1274, 2.071},
        new double[] {2.793, 16.655},
        (x, out) -> {
          double squares = x[1] * x[1] - x[0] * x[0];
          double cubes = pow(x[1], 3) - pow(x[0], 3);
          out[0] = 4.9e-5 * squares * (x[3] - 1);
          out[1] = 9.82e6 * squares / (x[2] * x[3] * cubes);
          out[2] = 20 - (x[1] - x[0]);
          out[3] = 2.5 * (x[3] + 1) - 30;
          out[4] = x[2] / (3.14 * squares) - 0.4;
          out[5] = 2.22e-3 * x[2] * cubes / (squares * squares) - 1;
          out[6] = 900 - 2.66e-2 * x[2] * x[3] * cubes / squares;
        });
  }

  /** Golinski's gear box: its volume and the stress in one shaft, with a count of teeth. */
  private static FrontProblem speedReducer() {
    return FrontProblem.of(
        "speed-reducer",
        new double[][] {
          {2.6, 3.6}, {0.7, 0.8}, {17, 28, 1}, {7.3, 8.3}, {7.3, 8.3}, {2.9, 3.9}, {5, 5.5}
        },
        11,
        new double[] {2772, 694.7},
        new double[] {5778, 1300},
        (x, out) -> {
          double pitch = x[1] * x[2];
          out[0] =
              0.7854 * x[0] * x[1] * x[1] * (10 * x[2] * x[2] / 3 + 14.933 * x[2] - 43.0934)
                  - 1.508 * x[0] * (x[5] * x[5] + x[6] * x[6])
                  + 7.477 * (pow(x[5], 3) + pow(x[6], 3))
                  + 0.7854 * (x[3] * x[5] * x[5] + x[4] * x[6] * x[6]);
          out[1] = sqrt(pow(745 * x[3] / pitch, 2) + 1.69e7) / (0.1 * pow(x[5], 3));
          out[2] = 27 / (x[0] * x[1] * pitch) - 1;
          out[3] = 397.5 / (x[0] * pitch * pitch) - 1;
          out[4] = 1.93 * pow(x[3], 3) / (pitch * pow(x[5], 4)) - 1;
          out[5] = 1.93 * pow(x[4], 3) / (pitch * pow(x[6], 4)) - 1;
          out[6] = pitch - 40;
          out[7] = x[0] / x[1] - 12;
          out[8] = 5 - x[0] / x[1];
          out[9] = 1.9 - x[3] + 1.5 * x[5];
          out[10] = 1.9 - x[4] + 1.1 * x[6];
          out[11] = out[1] - 1300;
          out[12] = sqrt(pow(745 * x[4] / pitch, 2) + 1.575e8) / (0.1 * pow(x[6], 3)) - 1100;
        });
  }

  /** The volume of two bars and the larger of their stresses, by their sections and the height. */
  private static FrontProblem truss() {
    return FrontProblem.of(
        "truss",
        new double[][] {{1e-5, 0.01}, {1e-5, 0.01}, {1, 3}},
        1,
        new double[] {0.004, 8433},
        new double[] {0.0514, 1e5},
        (x, out) -> {
          out[0] = x[0] * hypot(4, x[2]) + x[1] * hypot(1, x[2]);
          out[1] = max(20 * hypot(4, x[2]) / x[0], 80 * hypot(1, x[2]) / x[1]) / x[2];
          out[2] = out[1] - 1e5;
        });
  }

  /** A car's weight, and a force and a velocity in a side impact (Jain and Deb, 2014). */
  private static FrontProblem carSide() {
    return FrontProblem.of(
        "car-side",
        new double[][] {
          {0.5, 1.5}, {0.45, 1.35}, {0.5, 1.5}, {0.5, 1.5}, {0.875, 2.625}, {0.4, 1.2}, {0.4, 1.2}
        },
        10,
        new double[] {23.59, 3.585, 10.61},
        new double[] {42.77, 4, 12.52},
        (x, out) -> {
          double pillar = 10.58 - 0.674 * x[0] * x[1] - 0.67275 * x[1];
          double door = 16.45 - 0.489 * x[2] * x[6] - 0.843 * x[4] * x[5];
          out[0] =
              1.98
                  + 4.9 * x[0]
                  + 6.67 * x[1]
                  + 6.98 * x[2]
                  + 4.01 * x[3]
                  + 1.78 * x[4]
                  + 1e-5 * x[5]
                  + 2.73 * x[6];
          out[1] = 4.72 - 0.5 * x[3] - 0.19 * x[1] * x[2];
          out[2] = (pillar + door) / 2;
          out[3] = 0.16 - 0.3717 * x[1] * x[3] - 0.0092928 * x[2];
          out[4] =
              -0.059
                  - 0.0159 * x[0] * x[1]
                  - 0.06486 * x[0]
                  - 0.019 * x[1] * x[6]
                  + 0.0144 * x[2] * x[4]
                  + 0.0154464 * x[5];
          out[5] =
              -0.106
                  + 0.00817 * x[4]
                  - 0.0587118 * x[0]
                  + 0.03099 * x[1] * x[5]
                  - 0.018 * x[1] * x[6]
                  + 0.030408 * x[2]
                  - 0.00364 * x[4] * x[5]
                  - 0.018 * x[1] * x[1];
          out[6] = 0.42 - 0.61 * x[1] - 0.031296 * x[2] - 0.031872 * x[6] + 0.227 * x[1] * x[1];
          out[7] = -3.02 + 3.818 * x[2] - 4.2 * x[0] * x[1] + 1.27296 * x[5] - 2.68065 * x[6];
          out[8] =
              1.86 + 2.95 * x[2] - 5.057 * x[0] * x[1] - 3.795 * x[1] - 3.4431 * x[6] + 1.45728;
          out[9] = 14.36 - 9.9 * x[1] - 4.4505 * x[0];
          out[10] = out[1] - 4;
          out[11] = pillar - 9.9;
          out[12] = door - 15.7;
        });
  }
}

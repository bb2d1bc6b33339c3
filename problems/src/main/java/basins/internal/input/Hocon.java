package basins.internal.input;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigIncludeContext;
import com.typesafe.config.ConfigIncluder;
import com.typesafe.config.ConfigIncluderClasspath;
import com.typesafe.config.ConfigIncluderFile;
import com.typesafe.config.ConfigIncluderURL;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigOrigin;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigSyntax;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import java.io.File;
import java.net.URL;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;

/** One object of a HOCON file. Every mistake is a {@link BadInput} that names the file and line. */
public final class Hocon {
  private static final int MOST_MEGABYTES = 1;
  private static final int MOST_INCLUDES = 32;
  private static final int MOST_REPEATS_TOLD = 5;

  private final ConfigObject object;

  private final List<String> repeatedKeys = new ArrayList<>();

  private Hocon(ConfigObject object) {
    this.object = object;
  }

  /** Reads a file. It may include other files, and nothing from a URL or the class path. */
  public static Hocon read(Path file) {
    try {
      var includer = new LocalIncluder(file, new AtomicInteger(), new ArrayList<>());
      var hocon = new Hocon(includer.parse().resolve().root());
      hocon.repeatedKeys.addAll(includer.repeatedKeys());
      return hocon;
    } catch (ConfigException e) {
      throw explain(file, e);
    } catch (StackOverflowError | OutOfMemoryError e) {
      // The library has no limits of its own, and a few substitutions can double a value many
      // times.
      throw new BadInput(file + " is nested too deeply, or its substitutions grow too large", e);
    }
  }

  /**
   * For the object of a whole file, a sentence on each of the first few keys that are set twice.
   */
  public List<String> repeatedKeys() {
    return repeatedKeys.stream().limit(MOST_REPEATS_TOLD).toList();
  }

  /** Refuses any other key, and suggests the nearest valid one. */
  public Hocon allowOnly(Collection<String> valid) {
    for (String key : keys()) {
      if (!valid.contains(key)) {
        throw error(key, Names.unknown("key", key, valid).getMessage());
      }
    }
    return this;
  }

  /** The keys, sorted. */
  public List<String> keys() {
    return List.copyOf(new TreeSet<>(object.keySet()));
  }

  public boolean has(String key) {
    return object.containsKey(key);
  }

  public String string(String key) {
    return get(key, "text", object.toConfig()::getString);
  }

  public double number(String key) {
    return number(key, string(key));
  }

  /** A time with its unit. HOCON would take a bare number as milliseconds, which surprises. */
  public Duration duration(String key) {
    String text = string(key);
    if (!Double.isNaN(Numerals.parse(text))) {
      throw error(key, "'" + key + "' needs a unit, as in " + text + "s");
    }
    return get(key, "a time such as 90s, 5m or 2h", object.toConfig()::getDuration);
  }

  public List<String> strings(String key) {
    return get(key, "a list such as [\"a\", \"b\"]", object.toConfig()::getStringList);
  }

  public double[] numbers(String key) {
    List<String> texts = get(key, "a list such as [1, 2.5]", object.toConfig()::getStringList);
    return texts.stream().mapToDouble(text -> number(key, text)).toArray();
  }

  /** Like {@link #numbers}, with NaN for each null. */
  public double[] numbersOrNulls(String key) {
    List<ConfigValue> values = get(key, "a list such as [1, 2.5]", object.toConfig()::getList);
    return values.stream()
        .map(ConfigValue::unwrapped)
        .mapToDouble(value -> value == null ? Double.NaN : number(key, value.toString()))
        .toArray();
  }

  public Hocon object(String key) {
    return new Hocon(get(key, "an object in { }", object.toConfig()::getObject));
  }

  public List<Hocon> objects(String key) {
    List<? extends ConfigObject> objects =
        get(key, "a list of objects, [{...}, {...}]", object.toConfig()::getObjectList);
    return objects.stream().map(Hocon::new).toList();
  }

  /** A list of objects, in which a plain value stands for {@code {shorthand = value}}. */
  public List<Hocon> entries(String key, String shorthand) {
    List<ConfigValue> values = get(key, "a list such as [a, b]", object.toConfig()::getList);
    return values.stream()
        .map(value -> value instanceof ConfigObject entry ? entry : value.atKey(shorthand).root())
        .map(Hocon::new)
        .toList();
  }

  public boolean isList(String key) {
    return object.get(key) instanceof ConfigList;
  }

  /** The values as JSON, with includes and substitutions resolved. */
  public String render() {
    return object.render(ConfigRenderOptions.concise());
  }

  /** An error at the line of {@code key}, or of this object if the key is absent. */
  public BadInput error(String key, String message) {
    ConfigValue value = object.get(key);
    return new BadInput(place((value == null ? object : value).origin()) + ": " + message);
  }

  /** Adds the line of {@code key} to whatever {@code step} refuses. */
  public <T> T at(String key, Supplier<T> step) {
    try {
      return step.get();
    } catch (BadInput refused) {
      throw error(key, refused.getMessage());
    }
  }

  /** The constant that the value spells. */
  public <E extends Enum<E>> E choice(String key, Class<E> type) {
    String given = string(key);
    return at(key, () -> Names.choice(key, given, type));
  }

  /** False if the key is absent. */
  public boolean isOn(String key) {
    return has(key) && get(key, "true or false", object.toConfig()::getBoolean);
  }

  private double number(String key, String text) {
    double value = Numerals.parse(text);
    if (Double.isNaN(value)) {
      throw error(key, "'" + key + "' must be a number, not " + Names.quote(text));
    }
    return value;
  }

  private <T> T get(String key, String expected, Function<String, T> getter) {
    ConfigValue value = object.get(key);
    if (value == null) {
      throw error(key, "'" + key + "' is missing");
    }
    try {
      return getter.apply(ConfigUtil.joinPath(key));
    } catch (ConfigException e) {
      String found = Names.quote(String.valueOf(value.unwrapped()));
      throw error(key, "'" + key + "' must be " + expected + ", not " + found);
    }
  }

  private static BadInput explain(Path file, ConfigException e) {
    String message = String.valueOf(e.getMessage());
    ConfigOrigin origin = e.origin();
    if (origin == null) {
      return new BadInput(file + ": " + message, e);
    }
    String cause = message.replace(origin.description() + ": ", "");
    // The library goes on to advise renaming the file to .properties.
    int advice = cause.indexOf(" (if you intended");
    return new BadInput(
        place(origin) + ": " + (advice < 0 ? cause : cause.substring(0, advice)), e);
  }

  private static String place(ConfigOrigin origin) {
    String file = origin.withLineNumber(-1).description();
    return origin.lineNumber() < 0 ? file : file + ", line " + origin.lineNumber();
  }

  private record LocalIncluder(Path file, AtomicInteger includes, List<String> repeatedKeys)
      implements ConfigIncluder, ConfigIncluderFile, ConfigIncluderURL, ConfigIncluderClasspath {
    Config parse() {
      String text = TextFiles.read(file, MOST_MEGABYTES);
      Config config =
          ConfigFactory.parseString(
              text,
              ConfigParseOptions.defaults()
                  .setSyntax(ConfigSyntax.CONF)
                  .setOriginDescription(file.toString())
                  .setIncluder(this));
      repeatedKeys.addAll(RepeatedKeys.in(file, text));
      return config;
    }

    @Override
    public ConfigIncluder withFallback(ConfigIncluder fallback) {
      return this;
    }

    @Override
    public ConfigObject include(ConfigIncludeContext context, String name) {
      if (name.contains("://")) {
        throw refusal(name);
      }
      if (includes.incrementAndGet() > MOST_INCLUDES) {
        throw new BadInput(
            file + ": more than " + MOST_INCLUDES + " includes; does a file include itself?");
      }
      try {
        return new LocalIncluder(file.resolveSibling(name), includes, repeatedKeys).parse().root();
      } catch (InvalidPathException e) {
        throw refusal(name);
      }
    }

    @Override
    public ConfigObject includeFile(ConfigIncludeContext context, File included) {
      return include(context, included.getPath());
    }

    @Override
    public ConfigObject includeURL(ConfigIncludeContext context, URL url) {
      throw refusal(url.toString());
    }

    @Override
    public ConfigObject includeResources(ConfigIncludeContext context, String resource) {
      throw refusal(resource);
    }

    private BadInput refusal(String name) {
      return new BadInput(
          file + ": cannot include " + Names.quote(name) + "; only local files can be included");
    }
  }
}

package org.skipdown.jobs.simulate;

import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigIncludeContext;
import com.typesafe.config.ConfigIncluder;
import com.typesafe.config.ConfigIncluderClasspath;
import com.typesafe.config.ConfigIncluderFile;
import com.typesafe.config.ConfigIncluderURL;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigResolveOptions;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.skipdown.data.BadInputException;
import org.skipdown.jobs.storage.Location;

/** Reads a HOCON file that stands alone: it includes nothing and sees no environment variable. */
final class Hocon {
  private static final int MAX_BYTES = 1 << 20;

  private Hocon() {}

  static Map<String, Object> read(Location file) {
    try (InputStream in = file.open()) {
      byte[] bytes = in.readNBytes(MAX_BYTES + 1);
      if (bytes.length > MAX_BYTES) {
        throw new BadInputException(file + " is over 1 MB, which is too large for a study file.");
      }
      ConfigParseOptions options =
          ConfigParseOptions.defaults()
              .setOriginDescription(file.toString())
              .setIncluder(new NoIncludes(file));
      return ConfigFactory.parseString(new String(bytes, StandardCharsets.UTF_8), options)
          .resolve(ConfigResolveOptions.noSystem())
          .root()
          .unwrapped();
    } catch (FileNotFoundException e) {
      throw new BadInputException(
          "There is no study file to read at " + file + ". See conf/studies for examples.", e);
    } catch (IOException e) {
      throw new BadInputException("Cannot read the study file " + file + ": " + e.getMessage(), e);
    } catch (ConfigException e) {
      throw new BadInputException("Cannot read the study file " + e.getMessage(), e);
    }
  }

  private record NoIncludes(Location study)
      implements ConfigIncluder, ConfigIncluderFile, ConfigIncluderURL, ConfigIncluderClasspath {
    @Override
    public ConfigIncluder withFallback(ConfigIncluder fallback) {
      return this;
    }

    @Override
    public ConfigObject include(ConfigIncludeContext context, String what) {
      throw new BadInputException(
          study + " includes " + what + ", but a study file stands alone. Copy the keys into it.");
    }

    @Override
    public ConfigObject includeFile(ConfigIncludeContext context, File what) {
      return include(context, what.toString());
    }

    @Override
    public ConfigObject includeURL(ConfigIncludeContext context, URL what) {
      return include(context, what.toString());
    }

    @Override
    public ConfigObject includeResources(ConfigIncludeContext context, String what) {
      return include(context, what);
    }
  }
}

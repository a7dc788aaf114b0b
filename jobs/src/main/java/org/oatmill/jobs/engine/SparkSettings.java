package org.oatmill.jobs.engine;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.List;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.serializer.JavaSerializer;
import org.jspecify.annotations.Nullable;

/** Spark's settings: those of spark-submit or of the system properties, with Oatmill's where they say nothing. */
final class SparkSettings {
    /** The manifest's list of the libraries that are not Spark's, relative to the jar. */
    private static final String LIBRARIES = "Oatmill-Libraries";

    private SparkSettings() {}

    static SparkConf of(@Nullable String master) {
        SparkConf conf = new SparkConf()
                .setIfMissing("spark.app.name", "oatmill")
                .setIfMissing("spark.ui.showConsoleProgress", "false")
                .setIfMissing("spark.driver.maxResultSize", "0")
                // Executors decode file names by their locale.
                .setIfMissing("spark.executorEnv.LC_ALL", "C.UTF-8")
                // Many clusters default to Kryo, and the one that Spark ships cannot serialize records.
                .set("spark.serializer", JavaSerializer.class.getName());
        String url = master != null ? master : conf.get("spark.master", "local[*]");
        boolean embedded = url.matches("local(\\[.*])?");
        conf.setMaster(url);
        if (embedded || url.matches("spark://(127\\.0\\.0\\.1|localhost):\\d+")) {
            conf.setIfMissing("spark.driver.host", "127.0.0.1").setIfMissing("spark.driver.bindAddress", "127.0.0.1");
        }
        if (embedded) {
            // Otherwise a task that runs out of memory ends the whole process, with status 52 and without a word.
            conf.setIfMissing("spark.executor.killOnFatalError.depth", "0");
        }
        if (embedded || !Submission.isActive()) {
            conf.setIfMissing("spark.ui.enabled", "false");
        }
        if (!embedded && !Submission.isActive()) {
            Stream<String> given = Stream.of(conf.get("spark.jars", "")).filter(jars -> !jars.isEmpty());
            conf.set("spark.jars", Stream.concat(ownJars().stream(), given).collect(Collectors.joining(",")));
        }
        return conf;
    }

    /** What executors need beside Spark, as URIs. Commas are escaped, since Spark separates the URIs by them. */
    private static List<String> ownJars() {
        URI code = URI.create(SparkSettings.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toString());
        if (!code.getPath().endsWith(".jar")) {
            return List.of();
        }
        try (JarFile jar = new JarFile(new File(code))) {
            String libraries = jar.getManifest().getMainAttributes().getValue(LIBRARIES);
            return Stream.concat(
                            Stream.of(code),
                            Stream.ofNullable(libraries)
                                    .flatMap(Pattern.compile(" ")::splitAsStream)
                                    .map(code::resolve))
                    .map(uri -> uri.toString().replace(",", "%2C"))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

package org.oatmill.jobs.survey.draft;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.oatmill.archive.ArchiveFile;
import org.oatmill.format.Formats;
import org.oatmill.sweep.Sweep;
import org.oatmill.text.Internal;

/**
 * Files whose paths have one shape, with a guess at what they are.
 *
 * @param sweeps those of one of the files; none if that was too large to be read for a draft
 */
@Internal
public record FileGroup(String shape, List<ArchiveFile> files, List<Sweep> sweeps, Use use) {
    /** As many files as this with numbered names are a series. */
    private static final int SERIES = 5;

    /** What the files seem to be. */
    public enum Use {
        ANTENNA,
        CABLE,
        AMPLIFIER,
        DIRECT,
        SITE,
        AMBIENT,
        UNKNOWN
    }

    /** Paths by their shape. */
    public static Map<String, List<String>> byShape(Collection<String> paths) {
        Map<String, List<String>> exact =
                paths.stream().collect(Collectors.groupingBy(PathShape::of, TreeMap::new, Collectors.toList()));
        Map<String, Long> numbered = exact.keySet().stream()
                .collect(Collectors.groupingBy(PathShape::withoutNumbers, Collectors.counting()));
        Map<String, List<String>> shapes = new TreeMap<>();
        exact.forEach((shape, members) -> {
            String open = PathShape.withoutNumbers(shape);
            shapes.computeIfAbsent(numbered.getOrDefault(open, 0L) >= SERIES ? open : shape, key -> new ArrayList<>())
                    .addAll(members);
        });
        return shapes;
    }

    public static FileGroup of(String shape, List<ArchiveFile> files, Function<String, List<Sweep>> read) {
        ArchiveFile sample = files.stream()
                .filter(file -> !read.apply(file.path()).isEmpty())
                .findFirst()
                .orElse(files.get(0));
        List<Sweep> sweeps = read.apply(sample.path());
        return new FileGroup(
                shape,
                files,
                sweeps,
                guess(shape, files.size(), String.valueOf(sample.result().format()), sweeps));
    }

    private static Use guess(String shape, int count, String format, List<Sweep> sweeps) {
        Set<String> words = PathShape.words(shape);
        boolean network = sweeps.stream().anyMatch(sweep -> sweep.phaseDeg() != null);
        String headings = sweeps.stream().map(Sweep::trace).collect(Collectors.joining(" "));
        if (sweeps.stream().anyMatch(sweep -> sweep.unit().matches("dBS?/m|dB[id]"))) {
            return Use.ANTENNA;
        }
        if (sweeps.stream().anyMatch(Sweep::isZeroSpan)) {
            return Use.UNKNOWN;
        }
        if (has(words, PathShape.DIRECT)) {
            return Use.DIRECT;
        }
        if (Formats.isUncalibrated(format) || (!network && has(words, "ambient|monitor|background"))) {
            return Use.AMBIENT;
        }
        if (shape.contains("{polarization}")) {
            return Use.SITE;
        }
        if (has(words, "(pre)?amp(lifier)?")) {
            return Use.AMPLIFIER;
        }
        if (has(words, "cable|kabel|pad|attenuator") || headings.matches("(?is).*(loss|attenuation).*")) {
            return Use.CABLE;
        }
        boolean dated = shape.contains("{date}") || sweeps.stream().anyMatch(sweep -> sweep.time() != null);
        return !network && count >= SERIES && dated ? Use.AMBIENT : Use.UNKNOWN;
    }

    private static boolean has(Set<String> words, String pattern) {
        return words.stream().anyMatch(word -> word.matches(pattern));
    }

    /** How many words the two shapes share. */
    public long likeness(String other) {
        return PathShape.words(shape).stream()
                .filter(PathShape.words(other)::contains)
                .count();
    }
}

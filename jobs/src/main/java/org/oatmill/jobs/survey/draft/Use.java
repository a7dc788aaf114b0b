package org.oatmill.jobs.survey.draft;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.oatmill.format.Formats;
import org.oatmill.sweep.LevelUnit;
import org.oatmill.sweep.Sweep;
import org.oatmill.text.DateOrder;
import org.oatmill.text.Internal;

/** What a file seems to be. */
@Internal
public enum Use {
    ANTENNA,
    CABLE,
    AMPLIFIER,
    /** A sweep that readings are set against, with the cables joined or the source off. */
    COMPANION,
    /** A reading between two antennas. */
    SITE,
    /** One of the readings along a line, for site VSWR. */
    LINE,
    PRODUCT,
    AMBIENT,
    UNKNOWN;

    /** As many dated files as this with numbered names are a series. */
    private static final int SERIES = 5;

    /** The files by their use, which each one's path and content and the other files decide. */
    static Map<Use, List<SeenFile>> sort(List<SeenFile> files, DateOrder order) {
        Map<Use, List<SeenFile>> alone = files.stream().collect(Collectors.groupingBy(Use::of));
        DirectSweeps directs = new DirectSweeps(alone, order);
        Map<String, Long> series =
                files.stream().collect(Collectors.groupingBy(Use::unnumbered, Collectors.counting()));
        Set<String> tested = alone.values().stream()
                .flatMap(List::stream)
                .filter(file -> isPolarized(file) && !file.says(Vocabulary.OFF))
                .map(SeenFile::folder)
                .collect(Collectors.toSet());
        Map<Use, List<SeenFile>> sorted = new EnumMap<>(Use.class);
        alone.forEach((use, some) -> some.forEach(file -> {
            boolean received = !isRatio(file) && !file.says(Vocabulary.VALIDATION);
            boolean lone = use == SITE && directs.of(file).isEmpty();
            // A transmission lies under 0 dB, so this is a table of attenuations.
            boolean computed = lone && isRatio(file) && file.peak() > 0;
            boolean ofProduct = (lone && received)
                    || (use == AMBIENT && received && isPolarized(file) && tested.contains(file.folder()));
            boolean watched = use == UNKNOWN
                    && received
                    && file.isDated()
                    && !file.sweep().isZeroSpan()
                    && !isPolarized(file)
                    && series.getOrDefault(unnumbered(file), 0L) >= SERIES;
            sorted.computeIfAbsent(
                            ofProduct ? PRODUCT : watched ? AMBIENT : computed ? UNKNOWN : use,
                            key -> new ArrayList<>())
                    .add(file);
        }));
        sorted.values().forEach(some -> some.sort(Comparator.comparing(SeenFile::path)));
        return sorted;
    }

    private static Use of(SeenFile file) {
        Sweep sweep = file.sweep();
        boolean table =
                sweep.phaseDeg() == null && (isRatio(file) || file.quantity().isEmpty());
        if (file.sweeps().stream().anyMatch(one -> one.unit().matches("dBS?/m|dB[id]"))
                || (table
                        && (file.isCalled(Vocabulary.FACTOR)
                                || Token.of(sweep.trace()).stream().anyMatch(word -> word.is(Vocabulary.FACTOR))))) {
            return ANTENNA;
        }
        if (sweep.isZeroSpan() || file.says(Vocabulary.OTHER_METHOD)) {
            return UNKNOWN;
        }
        if (file.isCalled(Vocabulary.DIRECT)) {
            return COMPANION;
        }
        if (!isRatio(file) && isPolarized(file) && file.says(Vocabulary.PRODUCT) && !file.says(Vocabulary.VALIDATION)) {
            return PRODUCT;
        }
        if (Formats.isUncalibrated(String.valueOf(file.file().result().format()))
                || (!isRatio(file) && file.says(Vocabulary.MONITORING))) {
            return AMBIENT;
        }
        if (file.isCalled(Vocabulary.NOISE)) {
            return COMPANION;
        }
        if (isPolarized(file)) {
            return file.says(Vocabulary.SITE_VSWR) ? LINE : SITE;
        }
        if (file.isCalled(Vocabulary.AMPLIFIER)) {
            return AMPLIFIER;
        }
        return file.isCalled(Vocabulary.CABLE) || sweep.trace().matches("(?is).*(loss|attenuation).*")
                ? CABLE
                : UNKNOWN;
    }

    private static boolean isRatio(SeenFile file) {
        return file.quantity().equals(Optional.of(LevelUnit.Quantity.RATIO));
    }

    private static boolean isPolarized(SeenFile file) {
        return file.first(Token.Type.POLARIZATION).isPresent();
    }

    private static String unnumbered(SeenFile file) {
        return file.path().replaceAll("\\d+", "0");
    }
}

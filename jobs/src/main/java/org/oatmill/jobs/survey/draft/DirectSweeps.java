package org.oatmill.jobs.survey.draft;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.oatmill.text.DateOrder;
import org.oatmill.text.Internal;

/** Finds the sweeps that belong with a reading: in its campaign, over its band, and by their levels and names. */
@Internal
public final class DirectSweeps {
    /** Two antennas lose at least this much, so a sweep with the cables joined lies so far above a reading. */
    private static final double LEAST_LOSS_DB = 3;

    private static final int CAMPAIGN_DAYS = 7;
    private static final double LEAST_SHARE_OF_BAND = 0.5;

    private final List<SeenFile> candidates;
    private final DateOrder order;
    private final Map<SeenFile, Optional<LocalDate>> days = new HashMap<>();

    DirectSweeps(Map<Use, List<SeenFile>> files, DateOrder order) {
        this.order = order;
        this.candidates = Stream.of(Use.COMPANION, Use.UNKNOWN, Use.CABLE)
                .flatMap(use -> files.getOrDefault(use, List.of()).stream()
                        .filter(file -> use != Use.CABLE
                                || file.isDated()
                                || file.first(Token.Type.YEAR).isPresent()))
                .filter(file -> !file.sweep().isZeroSpan())
                .toList();
    }

    /** The direct sweeps of a reading. Several are those before and after it, or cannot be told apart. */
    public List<SeenFile> of(SeenFile reading) {
        return best(reading, file -> !file.isCalled(Vocabulary.NOISE) && (isNamed(file) || isStronger(file, reading)));
    }

    public List<SeenFile> noiseOf(SeenFile reading) {
        return best(reading, file -> file.isCalled(Vocabulary.NOISE));
    }

    public static boolean isNamed(SeenFile file) {
        return file.isCalled(Vocabulary.DIRECT);
    }

    public static boolean isStronger(SeenFile file, SeenFile reading) {
        return file.quantity().equals(reading.quantity()) && file.peak() > reading.peak() + LEAST_LOSS_DB;
    }

    private List<SeenFile> best(SeenFile reading, Predicate<SeenFile> suits) {
        Comparator<SeenFile> merit = Comparator.<SeenFile, Boolean>comparing(file -> isStronger(file, reading))
                .thenComparing(DirectSweeps::isNamed)
                .thenComparing(file -> file.isCalled(Vocabulary.REFERENCE))
                .thenComparingLong(file -> Math.round(10 * file.covers(reading.band())))
                .thenComparingLong(reading::likeness)
                .thenComparing(file -> file.folder().equals(reading.folder()))
                .thenComparing(file -> day(file).equals(day(reading)));
        List<SeenFile> found = candidates.stream()
                .filter(file -> file.covers(reading.band()) >= LEAST_SHARE_OF_BAND && isOfCampaign(file, reading))
                .filter(suits)
                .toList();
        return found.stream()
                .max(merit)
                .map(top -> found.stream()
                        .filter(file -> merit.compare(file, top) == 0
                                || (isNamed(file)
                                        && file.says(Vocabulary.AFTER)
                                        && file.folder().equals(top.folder())
                                        && file.likeness(reading) == top.likeness(reading)))
                        .toList())
                .orElse(List.of());
    }

    private Optional<LocalDate> day(SeenFile file) {
        return days.computeIfAbsent(file, key -> key.day(order));
    }

    private boolean isOfCampaign(SeenFile file, SeenFile reading) {
        Optional<Token> year = file.first(Token.Type.YEAR);
        if (year.isPresent()
                && reading.first(Token.Type.YEAR).isPresent()
                && file.first(Token.Type.DATE).isEmpty()) {
            return year.equals(reading.first(Token.Type.YEAR));
        }
        return day(file)
                .flatMap(own ->
                        day(reading).map(other -> Math.abs(ChronoUnit.DAYS.between(own, other)) <= CAMPAIGN_DAYS))
                .orElseGet(() -> reading.folder().startsWith(file.folder()));
    }
}

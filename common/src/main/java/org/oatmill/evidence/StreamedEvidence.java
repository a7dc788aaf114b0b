package org.oatmill.evidence;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.oatmill.archive.Match;
import org.oatmill.archive.Reading;
import org.oatmill.archive.Site;
import org.oatmill.archive.Twin;
import org.oatmill.finding.Code;
import org.oatmill.finding.Effect;
import org.oatmill.finding.Flaw;
import org.oatmill.finding.Refusal;
import org.oatmill.sweep.Likeness;
import org.oatmill.sweep.Sweep;
import org.oatmill.text.Internal;

/** The checks of {@link Evidence} for one file of a record that is too long to be held, sweep by sweep. */
@Internal
public final class StreamedEvidence {
    private final Site site;
    private final Match file;
    private final Optional<Flaw> ofDay;
    private final Optional<Flaw> ofCopy;
    private final boolean repeatsOwnFile;

    /**
     * For a file of a record.
     *
     * @param inRecord tells the paths of the record's files
     * @param countsFirst tells those of them that count before this one
     */
    public StreamedEvidence(Site site, Match file, Predicate<String> inRecord, Predicate<String> countsFirst) {
        this.site = site;
        this.file = file;
        ofDay = Days.ofHeader(file, site);
        ofCopy = Copies.elsewhere(file, site, inRecord);
        repeatsOwnFile = file.twins().stream().map(Twin::path).anyMatch(countsFirst);
    }

    public Match file() {
        return file;
    }

    /**
     * One of the file's sweeps; empty if it repeats another file of the record. What cannot be believed ends in a
     * {@link Refusal}, and any lesser flaw is raised.
     */
    public Optional<Reading> read(Sweep trace, Consumer<Flaw> raise) {
        Reading reading = Refusal.as(Code.INPUT_UNCLEAR, () -> file.read(trace), file.path());
        // Among the thousands of sweeps of a record, smooth ones agree by chance.
        boolean copied = (repeatsOwnFile || ofCopy.isPresent()) && Likeness.isNoise(reading.level());
        List<Flaw> flaws = new ArrayList<>(Plausibility.check(file, reading, Role.FIELD));
        ofDay.ifPresent(flaws::add);
        ofCopy.filter(flaw -> copied).ifPresent(flaws::add);
        for (Flaw found : flaws) {
            Flaw flaw = site.allowances().applyTo(found);
            if (flaw.effect() == Effect.VOIDS) {
                throw new Refusal(flaw);
            }
            raise.accept(flaw);
        }
        return copied && repeatsOwnFile ? Optional.empty() : Optional.of(reading);
    }
}

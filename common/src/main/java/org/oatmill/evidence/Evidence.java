package org.oatmill.evidence;

import java.time.LocalDate;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.oatmill.archive.Equipment;
import org.oatmill.archive.Match;
import org.oatmill.archive.Reading;
import org.oatmill.archive.SweepSet;
import org.oatmill.archive.TableFile;
import org.oatmill.compliance.Result;
import org.oatmill.finding.Code;
import org.oatmill.finding.Effect;
import org.oatmill.finding.Flaw;
import org.oatmill.finding.Refusal;
import org.oatmill.sweep.Sweep;
import org.oatmill.text.InputException;
import org.oatmill.text.Internal;
import org.oatmill.text.Words;

/**
 * The only way from a rule to a sweep. It is asked for a file in a role; it settles trace and units, records the input,
 * and runs every check of that role. What cannot be believed stops the step with a {@link Refusal}.
 */
@Internal
public final class Evidence {
    /** Distances that differ by less are one nominal distance, measured from the tip or from the centre. */
    private static final double SAME_DISTANCE_SHARE = 0.1;

    private final MeasuredFiles files;
    private final SweepSet sweeps;
    private final Result result;
    private final Copies copies;
    private final Map<List<Object>, Reading> believed = new HashMap<>();
    private final Map<List<Object>, Match> columns = new HashMap<>();
    /** The files that the reading under way has used, and those that any reading has shown to be wrong. */
    private Set<String> used = new HashSet<>();

    private final Set<String> discredited = new HashSet<>();

    public Evidence(MeasuredFiles files, SweepSet sweeps, Result result) {
        this.files = files;
        this.sweeps = sweeps;
        this.result = result;
        this.copies = new Copies(files, sweeps);
    }

    public MeasuredFiles files() {
        return files;
    }

    public Result result() {
        return result;
    }

    /** For handing on to {@link Equipment} and {@link TableFile}, which check what they read. */
    public SweepSet certificates() {
        return sweeps;
    }

    /** The readings. One that is stored twice for the same set-up counts once. */
    public List<Match> readings() {
        return copies.distinctReadings(result::add);
    }

    /**
     * Works each reading up. One that is refused is left out, and so is one that used a file which another reading
     * showed to be wrong.
     */
    public <T> Map<Match, T> each(Function<Match, T> work) {
        Map<Match, T> worked = new LinkedHashMap<>();
        Map<Match, Set<String>> uses = new HashMap<>();
        for (Match match : readings()) {
            used = new HashSet<>();
            uses.put(match, used);
            result.attempt(
                    () -> worked.put(match, Refusal.as(Code.INPUT_UNCLEAR, () -> work.apply(match), match.path())));
        }
        used = new HashSet<>();
        worked.keySet().removeIf(match -> !Collections.disjoint(uses.getOrDefault(match, Set.of()), discredited));
        return worked;
    }

    /** Refuses, and takes from {@link #each} whatever else rests on the flaw's files; unless site.yaml accepts it. */
    public void discredit(Flaw flaw) {
        try {
            result.refuse(flaw);
        } catch (Refusal refusal) {
            discredited.addAll(flaw.files());
            throw refusal;
        }
    }

    /** The traces of a file that was read whole, to choose from by their names and settings. */
    public List<Sweep> traces(Match file) {
        if (file.measurement().roles().contains(file.role())) {
            result.inputs().add(file);
        }
        used.add(file.path());
        return Refusal.as(Code.FILE_UNREADABLE, () -> sweeps.wholeSweeps(file.path()), file.path());
    }

    /** The one trace of a file that the rule means. */
    public Reading read(Match file, Role role) {
        List<Sweep> all = traces(file);
        if (all.size() == 1) {
            Plausibility.ofName(file, all.get(0), role).ifPresent(result::refuse);
        }
        if (role == Role.COMPUTED) {
            ComputedHeading.unread(file, all).ifPresent(result::add);
        }
        return believe(file, role, "", () -> file.read(sweeps));
    }

    /** One of a file's {@link #traces}. As its only reading of that name, a repeat that no rule names is refused. */
    public Reading read(Match file, Sweep trace, Role role) {
        traces(file);
        return believe(file, role, trace, () -> switch (role) {
            case FIELD, NOISE, LOWEST -> file.readAnySpan(trace);
            case SCAN_STEP -> file.read(trace);
            default -> file.read(sweeps, trace);
        });
    }

    /** The trace of a file that a key of its rule names. */
    public Reading read(Match file, String key, Role role) {
        traces(file);
        return believe(file, role, key, () -> file.read(file.trace(sweeps, file.text(key), key)));
    }

    /** The lengths in the column of a table that the rule names under {@code columns}. */
    public Lengths lengths(Match file, String key) {
        traces(file);
        Days.ofHeader(file, files.site()).ifPresent(this::raise);
        String heading = file.measurement().settings().get("columns").get(key).text();
        return Refusal.as(
                Code.INPUT_UNCLEAR, () -> Lengths.of(file, file.trace(sweeps, heading, "columns." + key)), file.path());
    }

    private Reading believe(Match file, Role role, Object choice, Supplier<Reading> settle) {
        List<Object> key = List.of(file, role, choice);
        Reading reading = believed.get(key);
        if (reading == null) {
            reading = Refusal.as(Code.INPUT_UNCLEAR, settle, file.path());
            Plausibility.check(file, reading, role).forEach(result::refuse);
            // Whichever of a test's own files is the original, a field over the limit in it is the product's.
            copies.check(file, reading, role).ifPresent(copy -> {
                if (role == Role.FIELD && copies.areAllOwn(copy.files())) {
                    result.add(copy);
                } else {
                    result.refuse(copy);
                }
            });
            Days.ofHeader(file, files.site()).ifPresent(this::raise);
            believed.put(key, reading);
        }
        return reading;
    }

    /** Refuses what voids, and records anything less. */
    private void raise(Flaw flaw) {
        if (flaw.effect() == Effect.VOIDS) {
            result.refuse(flaw);
        } else {
            result.add(flaw);
        }
    }

    /** A file's trace that is to be set against another, and so must be of its quantity, factors and impedance. */
    public Reading readLike(Match file, Role role, Match model, Reading modelReading) {
        Reading reading = read(file, role);
        requireAlike(file, reading, model, modelReading);
        return reading;
    }

    public void requireAlike(Match file, Reading reading, Match model, Reading modelReading) {
        Plausibility.unlike(file, reading, model, modelReading).ifPresent(result::refuse);
        copies.ofColumn(file, reading, model, modelReading).ifPresent(result::refuse);
    }

    /** The files of a second pattern that belong with a reading. If the rule has the pattern, there must be some. */
    public List<Match> companions(Match reading, String role) {
        return companions(reading, role, Sampler.LINEAR);
    }

    private List<Match> companions(Match reading, String role, Sampler sampler) {
        List<Match> found = paired(reading, role, sampler);
        if (found.isEmpty() && reading.measurement().roles().contains(role)) {
            result.add(absent(reading, role));
        }
        return found;
    }

    /** Without a pattern, a role can be a trace of the reading's file, which a key such as noise_trace names. */
    private List<Match> paired(Match reading, String role, Sampler sampler) {
        if (!reading.measurement().roles().contains(role)
                && reading.value(role + "_trace").isPresent()) {
            return List.of(columns.computeIfAbsent(List.of(reading, role), key -> reading.as(role)));
        }
        return files.companions(reading, role).stream().filter(sampler::canUse).toList();
    }

    /** The noise sweeps of a reading, which must be of its days. */
    List<Match> noise(Match reading, Sampler sampler) {
        List<Match> found = companions(reading, "noise", sampler);
        found.forEach(noise -> requireOfItsDays(noise, reading));
        return found;
    }

    private Flaw absent(Match reading, String role) {
        List<String> lacking = files.readings().stream()
                .filter(other ->
                        other.measurement().name().equals(reading.measurement().name())
                                && files.companions(other, role).isEmpty())
                .map(Match::path)
                .toList();
        return Code.FILE_MISSING
                .flaw("no " + role + " sweep for " + reading.measurement().name() + ": found no file \""
                        + reading.measurement().settings().get(role).text() + "\" of this campaign")
                .in(lacking);
    }

    /**
     * The sweeps to which a reading is referred, such as the direct ones before and after it. They must be of its days,
     * and the one after must be a measurement of its own.
     */
    public List<Match> references(Match reading, String before, String after) {
        return references(reading, before, after, Sampler.LINEAR);
    }

    List<Match> references(Match reading, String before, String after, Sampler sampler) {
        List<Match> first = paired(reading, before, sampler);
        if (first.isEmpty()) {
            throw new Refusal(absent(reading, before));
        }
        List<Match> last = companions(reading, after, sampler);
        Map<String, Match> byPath = new LinkedHashMap<>();
        first.forEach(file -> byPath.put(file.path(), file));
        // One file can hold both, if the rule names the later trace.
        String laterTrace = reading.value(after + "_trace").orElse("");
        last.forEach(file -> byPath.putIfAbsent(file.path() + laterTrace, file));
        for (Match second : last) {
            if (byPath.size() == 1) {
                result.add(Code.COPY
                        .flaw("found only " + second.path() + " as both " + before + " and " + after
                                + ", expected two sweeps")
                        .in(second.path()));
            }
            first.stream()
                    .filter(one -> !one.path().equals(second.path()) || !laterTrace.isEmpty())
                    .forEach(one -> Copies.ofRepeat(one, read(one, Role.DIRECT), second, read(second, Role.DIRECT))
                            .ifPresent(result::add));
        }
        byPath.values().forEach(reference -> requireOfItsDays(reference, reading));
        return List.copyOf(byPath.values());
    }

    /** Refuses a sweep that is set against a reading, but was taken long before or after it. */
    public void requireOfItsDays(Match reference, Match reading) {
        Days.ofReference(reference, reading, files).ifPresent(this::raise);
    }

    /** Refuses a reading that lacks the noise which an antenna would give through the amplifiers of its path. */
    public void requireNoiseOfAntenna(Match file, Reading reading, List<Equipment.Correction> path) {
        Plausibility.ofGain(file, reading, path).ifPresent(result::refuse);
    }

    /** For a method that demands its {@link #references} just before and just after each reading. */
    public void requireEnclosed(Match reading, List<Match> references, String before) {
        Days.ofEnclosure(
                        reading,
                        references,
                        before,
                        file -> read(file, file.equals(reading) ? Role.TRANSMISSION : Role.DIRECT)
                                .sweep())
                .forEach(result::add);
    }

    /** The S-parameters in the {@link #table} that is in force for a file. */
    public Network network(Match file, String key) {
        String path = table(file, key).path();
        return Refusal.as(Code.CERTIFICATE_UNUSABLE, () -> Network.of(path, sweeps.wholeSweeps(path)), path);
    }

    /** The correction for a piece of equipment that served in a role, such as "tx_antenna", for a file on a day. */
    public Equipment.Correction correction(Match file, String role, String id, LocalDate day) {
        Equipment equipment = Refusal.as(Code.INPUT_UNCLEAR, () -> files.site().equipment(id), file.path());
        String[] paths = equipment.calibrations().stream().map(TableFile::path).toArray(String[]::new);
        Equipment.Correction correction =
                Refusal.as(Code.CERTIFICATE_UNUSABLE, () -> equipment.on(day, file, sweeps), paths);
        result.inputs().add(file, role, correction, sweeps);
        double statedM = correction.statedDistanceM(file, sweeps);
        double distanceM = file.number("distance_m", Double.NaN);
        if (Math.abs(statedM - distanceM) > SAME_DISTANCE_SHARE * distanceM) {
            String path = Objects.requireNonNull(correction.certificate()).path();
            result.add(Code.OTHER_DISTANCE
                    .flaw("the factors of " + id + " in " + path + " are headed as holding at " + Words.number(statedM)
                            + " m, but " + file.measurement().name() + " uses them at " + Words.number(distanceM)
                            + " m")
                    .in(path));
        }
        TableFile certificate = correction.certificate();
        try {
            if (certificate != null
                    && certificate.settings().get("uncertainty_column").isPresent()) {
                certificate.uncertaintyDb(sweeps);
            }
        } catch (InputException bad) {
            result.add(Refusal.flawOf(
                            bad,
                            Code.CERTIFICATE_UNUSABLE,
                            Objects.requireNonNull(certificate).path())
                    .as(Effect.LIMITS));
        }

        return correction;
    }

    /** The table that is in force for a file, among those which a key of its rule lists. */
    public TableFile table(Match file, String key) {
        List<TableFile> tables = TableFile.listed(
                file.measurement().settings().get(key), files.site().dateOrder());
        LocalDate day = files.dayOf(file);
        TableFile table =
                Refusal.as(Code.CERTIFICATE_UNUSABLE, () -> TableFile.inForce(tables, key + " table", file, day));
        Refusal.as(Code.CERTIFICATE_UNUSABLE, () -> sweeps.file(table.path()), table.path());
        result.inputs().add(file, key, table, sweeps);
        return table;
    }
}

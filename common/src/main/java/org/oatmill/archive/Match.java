package org.oatmill.archive;

import java.io.Serializable;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.oatmill.sweep.LevelUnit;
import org.oatmill.sweep.Polarization;
import org.oatmill.sweep.RepeatedTraces;
import org.oatmill.sweep.Sweep;
import org.oatmill.text.InputException;
import org.oatmill.text.Internal;
import org.oatmill.text.WrittenTime;
import org.oatmill.yaml.Setting;

/** A file that one of a measurement's patterns matches, with the settings that its name and the rule give it. */
public final class Match implements Serializable {
    private static final long serialVersionUID = 1L;

    /** As a rule's campaign, it makes the days of one year one campaign. */
    private static final String BY_YEAR = "{year}";

    private final Site site;
    private final Measurement measurement;
    private final String role;
    private final ArchiveFile file;
    private final TreeMap<String, String> captures;
    private final @Nullable String problem;
    private final ArrayList<Twin> twins = new ArrayList<>();

    Match(Site site, Measurement measurement, String role, ArchiveFile file, FilePattern.Captures captured) {
        this.site = site;
        this.measurement = measurement;
        this.role = role;
        this.file = file;
        this.captures = new TreeMap<>(captured.values());
        this.problem = captured.problem();
    }

    public Measurement measurement() {
        return measurement;
    }

    /** The key of the pattern that matched, such as "files" or "direct". */
    public String role() {
        return role;
    }

    /** The same file in a role that has no pattern, because its trace stands beside the reading's. */
    @Internal
    public Match as(String otherRole) {
        return new Match(site, measurement, otherRole, file, new FilePattern.Captures(captures, problem));
    }

    /** The same file as if its name gave these values too, for a file that holds readings of several positions. */
    @Internal
    public Match at(Map<String, String> position) {
        Match placed = as(role);
        placed.captures.putAll(position);
        placed.twins.addAll(twins);
        return placed;
    }

    /** The same, with the reason why the file must not be used. */
    Match unusable(String why) {
        return new Match(site, measurement, role, file, new FilePattern.Captures(captures, why));
    }

    /** Whether the rule says that the file holds results, which were worked out elsewhere, in place of sweeps. */
    @Internal
    public boolean isComputed() {
        return measurement.settings().get("computed").isPresent();
    }

    public ArchiveFile file() {
        return file;
    }

    public String path() {
        return file.path();
    }

    /** The readings anywhere in the archive that have the same levels. */
    @Internal
    public List<Twin> twins() {
        return List.copyOf(twins);
    }

    void addTwin(Match other) {
        twins.add(new Twin(
                other.path(),
                other.site.id(),
                other.measurement.kind(),
                other.date().orElse(null)));
    }

    public boolean isInFolderOf(Match other) {
        return folder().equals(other.folder());
    }

    private String folder() {
        return path().substring(0, path().lastIndexOf('/') + 1);
    }

    public Map<String, String> captures() {
        return Map.copyOf(captures);
    }

    /** Why the name cannot be read with certainty, or its date fits no period. Such a file must not be used. */
    public Optional<String> nameProblem() {
        return Optional.ofNullable(problem).map(text -> path() + ": " + text);
    }

    /** A setting, captured or given in the rule, in its one spelling. */
    public Optional<String> value(String key) {
        if (key.equals("campaign") && measurement.settings().get(key).text("").equals(BY_YEAR)) {
            return ownDate().map(day -> String.valueOf(day.getYear()));
        }
        Setting given = measurement.settings().get(key);
        if (Periods.listsAntennas(given)) {
            return date().flatMap(day -> new Periods(site.dateOrder()).antennaOn(given, day));
        }
        return given.isPresent() && !captures.containsKey(key)
                ? given.isNumber() && CaptureType.of(key) == CaptureType.NUMBER
                        ? Optional.of(given.text())
                        : CaptureType.of(key).read(given.text(), site.dateOrder())
                : Optional.ofNullable(captures.get(key));
    }

    /** A setting that the rule was checked to give or capture. */
    public String text(String key) {
        return value(key).orElseThrow(() -> new InputException(path() + ": found no value for " + key));
    }

    public double number(String key) {
        return Double.parseDouble(text(key));
    }

    public double number(String key, double fallback) {
        return value(key).map(Double::parseDouble).orElse(fallback);
    }

    public Polarization polarization() {
        return Polarization.valueOf(text("polarization"));
    }

    /** Whether the captures that both files have are the same. */
    public boolean pairsWith(Match other) {
        return captures.entrySet().stream()
                .allMatch(capture -> capture.getValue()
                        .equalsIgnoreCase(other.captures.getOrDefault(capture.getKey(), capture.getValue())));
    }

    /**
     * The day of the measurement, in the site's zone: the stated one, else the file's own, else its campaign's name.
     */
    public Optional<LocalDate> date() {
        return ownDate()
                .or(() -> value("campaign")
                        .flatMap(name -> CaptureType.DATE.read(name, site.dateOrder()))
                        .map(LocalDate::parse));
    }

    private Optional<LocalDate> ownDate() {
        return value("date")
                .map(LocalDate::parse)
                .or(() -> Optional.ofNullable(local(file.time())).map(WrittenTime::date));
    }

    /** Why there is no {@link #date()}, and what would give one. */
    public String whyUndated() {
        WrittenTime own = file.time();
        return own != null && own.ambiguous()
                ? path() + ": " + CaptureType.DATE.complaint(String.valueOf(own.unresolved()))
                : path() + ": found no date in the file or its name; capture {date} or state date in the rule";
    }

    /**
     * When one of this file's sweeps was taken, on the site's clock; empty if nothing gives its date. A stated date or
     * time replaces that of the first sweep, and later sweeps keep their distance from it. The offset is set where the
     * file gives one and nothing overrides it.
     */
    public Optional<WrittenTime> timeOf(Sweep sweep) {
        WrittenTime own = local(sweep.time());
        Optional<LocalTime> statedTime = value("time").map(LocalTime::parse);
        if (statedTime.isEmpty() && value("date").isEmpty()) {
            return Optional.ofNullable(own).filter(time -> time.date() != null);
        }
        WrittenTime first = local(file.time());
        LocalTime startTime = statedTime.orElse(first == null ? null : first.timeOfDay());
        LocalDateTime from = moment(first);
        LocalDateTime to = moment(own);
        return date().map(date -> {
            if (startTime == null || from == null || to == null) {
                return new WrittenTime(date, startTime, null, null);
            }
            LocalDateTime shifted = date.atTime(startTime).plus(Duration.between(from, to));
            return new WrittenTime(shifted.toLocalDate(), shifted.toLocalTime(), null, null);
        });
    }

    private static @Nullable LocalDateTime moment(@Nullable WrittenTime time) {
        return time == null || time.date() == null || time.timeOfDay() == null
                ? null
                : time.date().atTime(time.timeOfDay());
    }

    private @Nullable WrittenTime local(@Nullable WrittenTime written) {
        WrittenTime time = written == null ? null : written.resolve(site.dateOrder());
        LocalDateTime moment = moment(time);
        if (time == null || moment == null || time.offset() == null) {
            return time;
        }
        ZoneId zone = site.zone();
        OffsetDateTime here =
                moment.atOffset(time.offset()).atZoneSameInstant(zone).toOffsetDateTime();
        return new WrittenTime(here.toLocalDate(), here.toLocalTime(), here.getOffset(), null);
    }

    /**
     * Whether the rule's {@code trace} key names this sweep, or a trace that it repeats while no rule names the repeat
     * itself; true for every sweep if there is no such key.
     */
    public boolean selects(Sweep sweep) {
        return forRole("trace")
                .map(name -> StatedTraces.isNamed(sweep, name)
                        || StatedTraces.isListedUnder(sweep, name)
                        || (StatedTraces.repeats(sweep, name) && !isNamedByARule(sweep)))
                .orElse(true);
    }

    /** The one trace of this file that the rule means. An {@link InputException} says what is in the way. */
    public Reading read(SweepSet set) {
        List<Sweep> sweeps = set.wholeSweeps(path());
        return read(
                set,
                forRole("trace")
                        .map(name -> StatedTraces.named(path(), sweeps, name, keyForRole("trace")))
                        .or(() -> StatedTraces.obvious(sweeps))
                        .orElseThrow(() -> StatedTraces.unclear(path(), sweeps, keyForRole("trace"))));
    }

    /** One of this file's sweeps as its only reading: a repeat of it that no rule names is refused. */
    public Reading read(SweepSet set, Sweep sweep) {
        return read(unrepeated(set, sweep));
    }

    private Sweep unrepeated(SweepSet set, Sweep used) {
        List<Sweep> unjudged = set.sweeps(path()).stream()
                .filter(other -> StatedTraces.repeats(other, used.trace()) && !isNamedByARule(other))
                .toList();
        RepeatedTraces.refuse(
                path(), used, unjudged, "expected all to be judged; give them a rule or a file of their own");
        return used;
    }

    /** Whether a rule of this kind that takes this file names a trace, in a key such as trace or under columns. */
    public boolean isNamedByARule(Sweep sweep) {
        List<String> names = Inventory.aliases(path().substring(site.folder().length()));
        return site.measurements().stream()
                .filter(rule -> rule.kind().equals(measurement.kind()))
                .flatMap(rule -> rule.patterns().entrySet().stream()
                        .flatMap(pattern -> names.stream()
                                .flatMap(name -> pattern.getValue().match(name, site.dateOrder()).stream())
                                .filter(captured -> captured.problem() == null)
                                .map(captured -> new Match(site, rule, pattern.getKey(), file, captured))))
                .flatMap(Match::traceNames)
                .anyMatch(name -> StatedTraces.isNamed(sweep, name));
    }

    /** A key such as direct_trace is about this file only if its role is this file's or has no pattern. */
    private Stream<String> traceNames() {
        Stream<String> inSameFile = measurement.settings().entries().keySet().stream()
                .filter(key -> key.endsWith("_trace") && !measurement.roles().contains(key.replaceFirst("_trace$", "")))
                .flatMap(key -> value(key).stream());
        Stream<String> columns = Stream.concat(
                        measurement.settings().get("columns").entries().values().stream(),
                        Columns.of(measurement.settings()).stream().map(column -> column.get("trace")))
                .map(Setting::text);
        return Stream.concat(forRole("trace").stream(), Stream.concat(inSameFile, columns));
    }

    /** The one trace of this file that has a name, which the given key of the rule states. */
    public Sweep trace(SweepSet set, String name, String key) {
        return unrepeated(set, StatedTraces.named(path(), set.sweeps(path()), name, key));
    }

    /** One of this file's sweeps. The keys {@code unit} and {@code frequency_unit} apply where the file names none. */
    public Reading read(Sweep sweep) {
        return readAnySpan(sweep.overFrequency(path()));
    }

    /** The same for a kind that can use zero-span traces too. */
    public Reading readAnySpan(Sweep sweep) {
        boolean captured = captures.containsKey("polarization");
        // With the cables joined, the antennas' polarization is of no account.
        if (sweep.settings().containsKey("polarization") && (captured || !role.startsWith("direct"))) {
            value("polarization")
                    .ifPresent(expected -> StatedTraces.requirePolarization(
                            path(), sweep, expected, captured ? "its name" : "the rule"));
        }
        String name = isComputed() && sweep.unit().matches("dB.?m\\^?-?2\\)?")
                ? "dB"
                : !sweep.unit().equals(Sweep.UNSTATED)
                        ? sweep.unit()
                        : forRole("unit")
                                .or(() -> Optional.of("dB").filter(plain -> isComputed()))
                                .orElseThrow(() -> new InputException(
                                        path() + ": found no level unit; state it with the key " + keyForRole("unit")));
        LevelUnit unit = LevelUnit.named(name)
                .orElseThrow(() -> new InputException(path() + ": found levels in " + name
                        + ", expected a ratio, voltage, power or field strength such as dB, dBuV, dBm or dBuV/m"));
        double[] frequencyHz = StatedTraces.frequencyHz(path(), sweep, value("frequency_unit"));
        return new Reading(sweep, frequencyHz, unit.convert(sweep.borrowLevel()), unit.quantity());
    }

    private Optional<String> forRole(String key) {
        return value(keyForRole(key)).or(() -> value(key));
    }

    private String keyForRole(String key) {
        return role.equals(Measurement.FILES) ? key : role + "_" + key;
    }
}

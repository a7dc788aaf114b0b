package org.oatmill.validation.calts;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.oatmill.archive.Match;
import org.oatmill.archive.Reading;
import org.oatmill.evidence.Evidence;
import org.oatmill.evidence.Lengths;
import org.oatmill.evidence.Role;
import org.oatmill.evidence.SignalPath;
import org.oatmill.sweep.Sweep;
import org.oatmill.text.InputException;

/** Gathers the levels of each scan from the files in which a laboratory keeps them. */
final class ScanReadings {
    /** A table whose rows repeat a frequency is read as one trace for each height, such as "Level 2.61". */
    private static final Pattern HEIGHT_IN_NAME = Pattern.compile("(?:\\D* )?(\\d+(?:[.,]\\d+)?)(?: ?m)?");

    private final Evidence evidence;
    private final Map<List<Object>, Scan> scans = new LinkedHashMap<>();

    /**
     * One scan with one pair of dipoles.
     *
     * @param rule that of its first file
     * @param notedM the height of the maximum, where the laboratory noted that alone; else NaN
     * @param levelsDb by height in metres, or by frequency in MHz
     * @param traces the first of each of its files
     */
    record Scan(
            CaltsRule rule,
            double tunedHz,
            double notedM,
            SortedMap<Double, Double> levelsDb,
            Map<Match, Reading> traces) {
        Scan(CaltsRule rule, double tunedHz, double notedM) {
            this(rule, tunedHz, notedM, new TreeMap<>(), new LinkedHashMap<>());
        }

        ScanKind kind() {
            return rule.scan().orElseThrow();
        }

        List<String> files() {
            return Stream.concat(Stream.of(rule.file()), traces.keySet().stream())
                    .map(Match::path)
                    .toList();
        }
    }

    ScanReadings(Evidence evidence) {
        this.evidence = evidence;
    }

    List<Scan> scans() {
        return List.copyOf(scans.values());
    }

    void add(CaltsRule rule) {
        Match file = rule.file();
        if (rule.scan().orElseThrow() == ScanKind.FREQUENCY_SCAN) {
            Reading trace = evidence.read(file, Role.TRANSMISSION);
            Scan scan = scan(rule, trace, rule.tunedHz(), file.path());
            for (int i = 0; i < trace.level().length; i++) {
                put(scan, file, trace.frequencyHz()[i] / 1e6, trace.level()[i]);
            }
        } else if (rule.hasColumn(CaltsRule.NOTED_MAXIMUM)) {
            addNoted(rule, evidence.lengths(file, CaltsRule.NOTED_MAXIMUM));
        } else if (file.measurement().captures("rx_height_m")) {
            addHeight(rule, evidence.read(file, Role.SCAN_STEP), file.number("rx_height_m"), "");
        } else {
            addTable(rule, file);
        }
    }

    private void addNoted(CaltsRule rule, Lengths heights) {
        String path = rule.file().path();
        if (!heights.column().frequencyUnitStated()) {
            throw new InputException(path + ": found no frequency unit, expected one in the heading");
        }
        CaltsEvaluation.requireHorizontal(rule.file(), heights.column());
        double[] frequencyHz = heights.column().frequencyHz();
        for (int row = 0; row < frequencyHz.length; row++) {
            if (rule.isMeantFor(frequencyHz[row]) && !Double.isNaN(heights.metres()[row])) {
                scans.put(List.of(rule.name(), path, row), new Scan(rule, frequencyHz[row], heights.metres()[row]));
            }
        }
    }

    private void addTable(CaltsRule rule, Match file) {
        String wanted = file.value("trace").map(name -> name + " ").orElse("");
        List<Sweep> all = evidence.traces(file);
        List<Sweep> traces = all.stream()
                .filter(sweep ->
                        (" " + sweep.trace()).toLowerCase(Locale.ROOT).contains(" " + wanted.toLowerCase(Locale.ROOT)))
                .toList();
        for (Sweep sweep : traces.isEmpty() ? all : traces) {
            Matcher name = HEIGHT_IN_NAME.matcher(sweep.trace());
            if (traces.isEmpty() || !name.matches()) {
                throw new InputException(file.path() + ": found the trace \"" + sweep.trace() + "\", expected the"
                        + " capture {rx_height_m} in files, or a table of Frequency, Height and a level"
                        + (wanted.isEmpty() ? "" : " headed " + wanted.strip()) + ", without remarks");
            }
            double heightM = Double.parseDouble(name.group(1).replace(',', '.'));
            addHeight(rule, evidence.read(file, sweep, Role.SCAN_STEP), heightM, file.path());
        }
    }

    private void addHeight(CaltsRule rule, Reading trace, double heightM, String table) {
        Match file = rule.file();
        double[] hz = {rule.tunedHz()};
        double[] levelDb = trace.level();
        if (Double.isNaN(rule.tunedHz())) {
            hz = TunedSampler.listedHz(file, trace);
        } else {
            levelDb = new SignalPath(evidence, file, trace, hz, new TunedSampler(file, trace, hz[0]), List.of())
                    .level()
                    .valueDb();
        }
        for (int row = 0; row < hz.length; row++) {
            if (rule.isMeantFor(hz[row])) {
                put(scan(rule, trace, hz[row], table), file, heightM, levelDb[row]);
            }
        }
    }

    /** The scan to which a trace belongs. Files belong to one if their captures agree in all but height and time. */
    private Scan scan(CaltsRule rule, Reading trace, double tunedHz, String table) {
        CaltsEvaluation.requireHorizontal(rule.file(), trace.sweep());
        Map<String, String> labels = new TreeMap<>(rule.file().captures());
        labels.keySet().removeAll(List.of("rx_height_m", "date", "time"));
        Scan scan = scans.computeIfAbsent(
                List.of(rule.name(), tunedHz, labels, table), key -> new Scan(rule, tunedHz, Double.NaN));
        Reading first = scan.traces().getOrDefault(scan.rule().file(), trace);
        evidence.requireAlike(rule.file(), trace, scan.rule().file(), first);
        scan.traces().putIfAbsent(rule.file(), trace);
        return scan;
    }

    private static void put(Scan scan, Match file, double position, double levelDb) {
        if (Double.isFinite(levelDb) && scan.levelsDb().putIfAbsent(position, levelDb) != null) {
            throw new InputException(
                    file.path() + ": found a second reading at " + scan.kind().spell(position)
                            + ", expected one; tell repeated scans apart by a capture such as {run}");
        }
    }
}

package org.oatmill.uncertainty;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.oatmill.sweep.Curve;
import org.oatmill.text.Words;
import org.oatmill.yaml.Problem;
import org.oatmill.yaml.Setting;

/** Reads one item of {@code contributions} and checks what the schema cannot: which keys go together. */
final class TermReader {
    private static final List<String> SIZES = List.of(
            "value", "bands", "table", "file", "percent", "readings", "repeated_sweeps", "mismatch", "certificate");
    private static final Set<String> ALWAYS = Set.of("name", "note", "sensitivity");
    private static final Map<String, Set<String>> COMPANIONS = Map.of(
            "value", Set.of("distribution", "k", "dof"),
            "bands", Set.of("distribution", "k", "dof"),
            "table", Set.of("distribution", "k", "dof", "interpolation"),
            "file", Set.of("distribution", "k", "dof", "interpolation", "column", "frequency_unit"),
            "percent", Set.of("distribution", "k", "dof"),
            "readings", Set.of("distribution", "result"),
            "repeated_sweeps", Set.of("distribution", "result", "otherwise", "dof"),
            "mismatch", Set.of("distribution", "dof"),
            "certificate", Set.of("distribution"));
    private static final Map<String, Distribution> OWN_DISTRIBUTION = Map.of(
            "readings", Distribution.NORMAL,
            "repeated_sweeps", Distribution.NORMAL,
            "certificate", Distribution.NORMAL,
            "mismatch", Distribution.U_SHAPED);
    /** Stands in after a mistake, so that the reading can go on to find others. */
    private static final Size UNKNOWN = new Size.Constant(Double.NaN);

    private final Setting term;
    private final List<Problem> problems;

    TermReader(Setting term, List<Problem> problems) {
        this.term = term;
        this.problems = problems;
    }

    /** The term, which must have met the schema. It is of no use if a problem was added. */
    Optional<Term> read(double scale) {
        return oneOf(term, SIZES).map(kind -> {
            term.entries().forEach((key, setting) -> {
                if (!key.equals(kind)
                        && !ALWAYS.contains(key)
                        && !COMPANIONS.getOrDefault(kind, Set.of()).contains(key)) {
                    problems.add(setting.problem("found this key with \"" + kind + "\", where it has no meaning"));
                }
            });
            Distribution distribution = distribution(kind);
            double divisor = term.get("k").number(distribution.divisor());
            return new Term(
                    term.get("name").text(),
                    source(kind, term.get(kind)),
                    distribution,
                    term.get("sensitivity").number(1) * scale / divisor,
                    dof(kind));
        });
    }

    private Optional<String> oneOf(Setting owner, List<String> keys) {
        List<String> given =
                keys.stream().filter(key -> owner.get(key).isPresent()).toList();
        if (given.isEmpty() && keys.stream().anyMatch(key -> owner.get(key).isWritten())) {
            return Optional.empty();
        }
        if (given.size() != 1) {
            problems.add(owner.problem("found " + (given.isEmpty() ? "none" : String.join(" and ", given))
                    + ", expected one of the keys " + String.join(", ", keys)));
            return Optional.empty();
        }
        return Optional.of(given.get(0));
    }

    private Distribution distribution(String kind) {
        Setting stated = term.get("distribution");
        Distribution own = OWN_DISTRIBUTION.get(kind);
        Distribution distribution = stated.choice(own == null ? Distribution.NORMAL : own);
        if (own != null && distribution != own) {
            problems.add(stated.problem("found " + stated.text() + ", expected "
                    + Words.of(own).replace('_', '-') + " or no such key with \"" + kind + "\""));
        } else if (own == null && !stated.isWritten() && !term.get("k").isWritten()) {
            problems.add(stated.problem("found no such key, expected normal, rectangular, triangular or u-shaped"));
        } else if (own == null
                && distribution != Distribution.NORMAL
                && term.get("k").isPresent()) {
            problems.add(term.get("k")
                    .problem("found a coverage factor for a " + stated.text()
                            + " term, expected none: its value is the half-width"));
        }
        return distribution;
    }

    private double dof(String kind) {
        Setting dof = term.get("dof");
        if (kind.equals("repeated_sweeps")
                && dof.isPresent()
                && !term.get("otherwise").isPresent()) {
            problems.add(dof.problem("found this key without \"otherwise\"; repeated sweeps have n - 1 degrees"));
        }
        if (kind.equals("readings")) {
            return term.get(kind).items().size() - 1.0;
        }
        return dof.isNumber() ? dof.number() : Double.POSITIVE_INFINITY;
    }

    private Source source(String kind, Setting setting) {
        boolean ofMean = term.get("result").text("mean").equals("mean");
        boolean logFrequency = term.get("interpolation").text("linear").equals("log");
        return switch (kind) {
            case "value" -> new Size.Constant(setting.number());
            case "bands" -> bands(setting);
            case "table" -> table(setting, logFrequency);
            case "file" -> new Source.TableFile(FileTrace.column(term), logFrequency);
            case "percent" -> new Size.Percent(setting.number());
            case "readings" -> new Size.Constant(TypeA.uncertainty(setting.numbers(), ofMean));
            case "repeated_sweeps" -> {
                if (!setting.flag(true)) {
                    problems.add(setting.problem("found false, expected true; remove the term if it does not apply"));
                }
                yield new Size.Repeats(ofMean, term.get("otherwise").number(Double.NaN));
            }
            case "mismatch" ->
                new Mismatch(List.of(
                        port(setting.get("source")), port(setting.get("load")), through(setting.get("through"))));
            default -> new Source.Role(setting.text());
        };
    }

    private Size bands(Setting list) {
        List<Setting> items = new ArrayList<>(list.items());
        items.sort(Comparator.comparingDouble(item -> item.get("band_mhz").numbers()[0]));
        List<Size.Band> bands = new ArrayList<>();
        double reachedMhz = 0;
        for (Setting item : items) {
            Setting band = item.get("band_mhz");
            double[] mhz = band.numbers();
            if (mhz[1] <= mhz[0]) {
                problems.add(band.problem("found " + band + ", expected a start below the stop"));
            } else if (mhz[0] < reachedMhz) {
                problems.add(band.problem("found " + band + " and a band that reaches " + Words.number(reachedMhz)
                        + " MHz, expected bands that do not overlap"));
            }
            reachedMhz = Math.max(reachedMhz, mhz[1]);
            bands.add(
                    new Size.Band(mhz[0] * 1e6, mhz[1] * 1e6, item.get("value").number()));
        }
        return new Size.Bands(List.copyOf(bands));
    }

    private Size table(Setting list, boolean logFrequency) {
        List<Setting> rows = list.items();
        double[] mhz = rows.stream().mapToDouble(row -> row.numbers()[0]).toArray();
        for (int i = 1; i < mhz.length; i++) {
            if (mhz[i] <= mhz[i - 1]) {
                problems.add(rows.get(i)
                        .problem("found " + Words.number(mhz[i]) + " MHz after " + Words.number(mhz[i - 1])
                                + " MHz, expected ascending frequencies"));
                return UNKNOWN;
            }
        }
        Curve curve = Curve.of(
                Arrays.stream(mhz).map(f -> f * 1e6).toArray(),
                rows.stream().mapToDouble(row -> row.numbers()[1]).toArray());
        return new Size.Table(logFrequency ? curve.againstLogFrequency() : curve, "its table");
    }

    private Source port(Setting port) {
        onlyWith(port, "file", "trace", "frequency_unit");
        String kind = oneOf(port, List.of("reflection", "vswr", "return_loss_db", "file"))
                .orElse("");
        return switch (kind) {
            case "reflection" -> new Size.Constant(port.get(kind).number());
            case "vswr" ->
                new Size.Constant(Mismatch.reflectionOfVswr(port.get(kind).number()));
            case "return_loss_db" ->
                new Size.Constant(Mismatch.amplitude(-port.get(kind).number()));
            case "file" -> new Mismatch.Port(FileTrace.parameter(port, "S11"));
            default -> UNKNOWN;
        };
    }

    private Source through(Setting path) {
        if (!path.isPresent()) {
            return new Size.Constant(1);
        }
        onlyWith(path, "file", "trace", "frequency_unit");
        onlyWith(path, "s21", "s12");
        String kind = oneOf(path, List.of("loss_db", "s21", "file")).orElse("");
        return switch (kind) {
            case "loss_db" ->
                new Size.Constant(Mismatch.amplitude(-2 * path.get(kind).number()));
            case "s21" -> {
                double forward = path.get(kind).number();
                yield new Size.Constant(forward * path.get("s12").number(forward));
            }
            case "file" -> new Mismatch.Through(FileTrace.parameter(path, "S21"), FileTrace.parameter(path, "S12"));
            default -> UNKNOWN;
        };
    }

    private void onlyWith(Setting owner, String needed, String... keys) {
        for (String key : keys) {
            if (owner.get(key).isPresent() && !owner.get(needed).isPresent()) {
                problems.add(owner.get(key).problem("found this key without \"" + needed + "\", which it needs"));
            }
        }
    }
}

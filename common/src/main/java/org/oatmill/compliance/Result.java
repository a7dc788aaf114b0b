package org.oatmill.compliance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.oatmill.archive.Inputs;
import org.oatmill.archive.Site;
import org.oatmill.finding.Code;
import org.oatmill.finding.Effect;
import org.oatmill.finding.Flaw;
import org.oatmill.finding.Placement;
import org.oatmill.finding.Refusal;
import org.oatmill.finding.Scope;
import org.oatmill.finding.Showing;
import org.oatmill.sweep.Band;
import org.oatmill.table.Row;
import org.oatmill.table.Table;
import org.oatmill.text.InputException;
import org.oatmill.text.Internal;

/**
 * What the evaluation of one campaign, test or comparison finds: its flaws, its scope and its points. A pass must be
 * earned: with no word of success the verdict is incomplete.
 */
@Internal
public final class Result {
    public static final String FINDINGS = "campaign_findings";

    private static final int MOST_REASONS = 30;

    private final Site site;
    private final String kind;
    private final String name;
    private final Row summary;
    private final Inputs inputs;
    /** Each with the margin by which failures are ordered. */
    private final Map<Flaw, Double> flaws = new LinkedHashMap<>();

    private final Map<Showing, Scope> scopes = new EnumMap<>(Showing.class);
    private final Set<String> successes = new LinkedHashSet<>();
    private final Set<String> methods = new LinkedHashSet<>();
    private final List<Row> points = new ArrayList<>();

    /** The summary's table has the columns verdict, reasons, missing and method, and may have notes. */
    public Result(Site site, String kind, String name, String summaryTable) {
        this.site = site;
        this.kind = kind;
        this.name = name;
        this.summary = row(summaryTable);
        this.inputs = new Inputs(row("inputs"));
    }

    /** Records a flaw, as accepted if site.yaml gives a reason for that, and returns it as recorded. */
    public Flaw add(Flaw flaw) {
        Flaw recorded = site.allowances().applyTo(flaw);
        flaws.put(recorded, 0.0);
        return recorded;
    }

    /** The bands in which the flaws so far void whatever rests on one of some files. */
    public List<Band> leftOpen(List<String> files) {
        return flaws.keySet().stream()
                .filter(flaw ->
                        flaw.effect() == Effect.VOIDS && flaw.files().stream().anyMatch(files::contains))
                .flatMap(flaw -> flaw.bands().isEmpty() ? Stream.of(Band.ALL) : flaw.bands().stream())
                .toList();
    }

    /** Records a flaw at some bands, unless there are none. They end its sentence. */
    public void addAt(List<Band> bands, Flaw flaw) {
        if (!bands.isEmpty()) {
            add(flaw.saying(flaw.text() + " at " + Band.list(bands)).at(bands));
        }
    }

    /** Records a failure, and where it lies. Failures are told in the order of their margins, the smallest first. */
    public void fail(Flaw flaw, double marginDb, Scope where) {
        flaws.put(flaw.at(where.bands()), marginDb);
        show(Showing.FAILED, where);
    }

    /** Stops the step that is under way, unless site.yaml accepts the flaw. */
    public void refuse(Flaw flaw) {
        if (site.allowances().applyTo(flaw).accepted().isEmpty()) {
            throw new Refusal(flaw);
        }
        add(flaw);
    }

    /** Runs a step. If it refuses its input, that is recorded and the result is false. */
    public boolean attempt(Runnable step) {
        try {
            step.run();
            return true;
        } catch (InputException bad) {
            flaws.put(Refusal.flawOf(bad, Code.INPUT_UNCLEAR), 0.0);
            return false;
        }
    }

    /** Attempts a step, and hands back what voids it. The caller must add these, with the points that they concern. */
    public List<Flaw> doubtsOf(Runnable step) {
        Set<Flaw> known = Set.copyOf(flaws.keySet());
        attempt(step);
        List<Flaw> doubts = flaws.keySet().stream()
                .filter(flaw -> flaw.effect() == Effect.VOIDS && !known.contains(flaw))
                .toList();
        doubts.forEach(flaws::remove);
        return doubts;
    }

    /** Runs a whole evaluation, so that not even a fault in Oatmill costs an unattended run all the others. */
    public void guard(Runnable evaluation) {
        try {
            attempt(evaluation);
        } catch (RuntimeException fault) {
            add(Code.SOFTWARE_FAULT.flaw("a fault in Oatmill stopped the evaluation; please report it: " + fault
                    + " at " + Arrays.stream(fault.getStackTrace()).findFirst().orElse(null)));
        }
    }

    /** The ground for a pass, which counts only if nothing fails or voids. */
    public void met(String reason) {
        successes.add(reason);
    }

    /** A sentence on how it was evaluated. */
    public void method(String text) {
        methods.add(text);
    }

    public void show(Showing showing, Scope scope) {
        scopes.merge(showing, scope, Scope::and);
    }

    public Scope scope(Showing showing) {
        return scopes.getOrDefault(showing, Scope.NONE);
    }

    /**
     * Demands that a scope was judged or excluded. What is lacking voids the result, and is returned.
     *
     * @param demand what it takes to cover a band, in words that follow the gaps; may be empty
     */
    public Scope require(Scope needed, Function<Band, String> demand) {
        Scope lacking = scope(Showing.JUDGED).lacks(needed.less(scope(Showing.EXCLUDED)));
        Map<List<Band>, List<String>> byGaps = new LinkedHashMap<>();
        for (Placement placement : lacking.placements()) {
            boolean measured = scope(Showing.JUDGED).placements().stream().anyMatch(own -> own.serves(placement));
            byGaps.computeIfAbsent(measured ? lacking.at(placement).bands() : List.of(), gaps -> new ArrayList<>())
                    .add(placement.toString());
        }
        byGaps.forEach((gaps, where) -> {
            String lack = gaps.isEmpty()
                    ? "no result"
                    : "the band is not covered at " + Band.list(gaps) + demand.apply(gaps.get(0));
            String places = String.join(gaps.isEmpty() ? ", nor for " : ", and for ", where);
            add(Code.NOT_COVERED
                    .flaw(places.isEmpty() ? lack : lack + " for " + places)
                    .at(gaps.isEmpty() ? needed.bands() : gaps));
        });
        show(Showing.OPEN, lacking);
        return lacking;
    }

    /** Names the files that site.yaml ignores. Without a reason they cannot hide a value beyond its limit. */
    public void tellIgnored(List<String> paths, Result withThem) {
        Optional<Flaw> failure = withThem.flaws().stream()
                .filter(flaw ->
                        flaw.effect() == Effect.FAILS || (flaw.code() == Code.FINAL_NEEDED && !flaws.containsKey(flaw)))
                .filter(flaw -> verdict() != Verdict.FAIL)
                .findFirst();
        for (Flaw flaw : site.allowances().ignoring(paths)) {
            add(failure.map(hidden -> flaw.saying(flaw.text() + ". With what is ignored it would "
                                    + (hidden.effect() == Effect.FAILS ? "fail: " : "not pass: ") + hidden.text())
                            .at(hidden.bands())
                            .as(flaw.accepted().isEmpty() ? Effect.VOIDS : Effect.LIMITS))
                    .orElse(flaw));
        }
    }

    /** The same for one of several series, such as antennas, of which each must cover a need. Returns its flaws. */
    public List<Flaw> require(String series, Scope shown, Scope needed, List<String> files) {
        Scope lacking = shown.lacks(needed);
        show(Showing.OPEN, lacking);
        Flaw flaw = Code.NOT_COVERED.flaw(series + ": found no result at " + Band.list(lacking.bands()));
        return lacking.isEmpty() ? List.of() : List.of(add(flaw.in(files).at(lacking.bands())));
    }

    /** The record of the files and equipment that the result rests on. */
    public Inputs inputs() {
        return inputs;
    }

    /** Its own row, for the columns that describe its worst point. */
    public Row summary() {
        return summary;
    }

    /** A new row with site, kind and campaign filled in, where it has them. It is stored through {@link #add(Row)}. */
    public Row row(String table) {
        Row row = Table.named(table).row();
        Map.of("site", site.id(), "kind", kind, "campaign", name).forEach((column, value) -> {
            if (row.table().has(column)) {
                row.set(column, value);
            }
        });
        return row;
    }

    public void add(Row row) {
        points.add(row);
    }

    /** The rows that have been added to a table so far. */
    public Stream<Row> added(String table) {
        return points.stream().filter(row -> row.table().name().equals(table));
    }

    /** Every flaw, the weightiest first. */
    public List<Flaw> flaws() {
        List<Flaw> all = new ArrayList<>(flaws.keySet());
        if (successes.isEmpty() && Verdict.from(all).compareTo(Verdict.INCOMPLETE) < 0) {
            all.add(Code.NOTHING_JUDGED.flaw("nothing could be judged"));
        }
        if (site.settings().get("draft").flag(false)) {
            // With guessed geometry a failure means no more than a pass.
            all.removeIf(flaw -> flaw.effect() == Effect.FAILS);
            all.add(Code.DRAFT.flaw(
                    "site.yaml is a draft; read it and settle any line marked CHECK, then delete \"draft: true\""));
        }
        all.sort(Comparator.comparing(Flaw::effect).thenComparingDouble(flaw -> flaws.getOrDefault(flaw, 0.0)));
        return all;
    }

    public Verdict verdict() {
        return Verdict.from(flaws());
    }

    /** The summary with its verdict, then the inputs, the points, the flaws and the scope. */
    public List<Row> rows() {
        List<Flaw> all = flaws();
        Verdict verdict = Verdict.from(all);
        Set<String> reasons = texts(all, Effect.FAILS, Effect.VOIDS, Effect.RESTRICTS);
        reasons.addAll(verdict.compareTo(Verdict.INCOMPLETE) < 0 ? successes : Set.of());
        reasons.addAll(texts(all, Effect.LIMITS));
        summary.set("verdict", verdict)
                .set("reasons", few(reasons))
                .set("missing", few(texts(all, Effect.VOIDS)))
                .set("method", methods);
        if (summary.table().has("notes")) {
            summary.set("notes", few(texts(all, Effect.REMARK)));
        }
        List<Row> rows = new ArrayList<>(List.of(summary));
        rows.addAll(inputs.rows());
        rows.addAll(points);
        all.forEach(flaw -> rows.add(flaw.describe(row(FINDINGS))));
        scopes.forEach(
                (showing, scope) -> showing.rows(scope, row(Showing.TABLE)).forEach(rows::add));
        return rows;
    }

    /** The table of findings has them all. */
    private static List<String> few(Set<String> texts) {
        Stream<String> rest =
                Stream.of("and " + (texts.size() - MOST_REASONS) + " more").filter(any -> texts.size() > MOST_REASONS);
        return Stream.concat(texts.stream().limit(MOST_REASONS), rest).toList();
    }

    private static Set<String> texts(List<Flaw> flaws, Effect... effects) {
        return flaws.stream()
                .filter(flaw -> List.of(effects).contains(flaw.effect()))
                .map(Flaw::text)
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }
}

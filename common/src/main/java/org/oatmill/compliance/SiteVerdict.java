package org.oatmill.compliance;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.oatmill.archive.ArchiveFile;
import org.oatmill.archive.Measurement;
import org.oatmill.archive.PathDate;
import org.oatmill.archive.SiteFiles;
import org.oatmill.finding.Code;
import org.oatmill.finding.Effect;
import org.oatmill.finding.Flaw;
import org.oatmill.finding.Scope;
import org.oatmill.table.Row;
import org.oatmill.table.Table;
import org.oatmill.text.Internal;
import org.oatmill.text.Words;

/** A site's verdict: the worst of its standing for each purpose and of what was found about the site as a whole. */
public final class SiteVerdict {
    private static final Table FINDINGS = Table.named("findings");

    private final Row site;
    private final LocalDate asOf;
    private final List<Reason> reasons = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private final List<Row> deciding = new ArrayList<>();

    private record Reason(Verdict verdict, String text) {}

    private SiteVerdict(Row site) {
        this.site = site;
        this.asOf = site.date("as_of").orElseThrow();
    }

    /** A row of the findings table, for a flaw of the site as a whole. */
    @Internal
    public static Row finding(String site, Flaw flaw) {
        return flaw.describe(FINDINGS.row())
                .set("site", site)
                .set("verdict", flaw.effect() == Effect.REMARK ? null : Verdict.from(List.of(flaw)))
                .set("later_data", flaw.code() == Code.LATER_DATA ? true : null);
    }

    /** A row of the findings table that keeps the site's verdict from being better than {@code atBest}. */
    public static Row finding(String site, Verdict atBest, String text) {
        return finding(
                site,
                switch (atBest) {
                    case PASS -> Code.CAVEAT.flaw(text);
                    case RESTRICTED -> Code.SCOPE_RESTRICTED.flaw(text);
                    case INCOMPLETE -> Code.INPUT_UNCLEAR.flaw(text);
                    case FAIL -> Code.OUT_OF_TOLERANCE.flaw(text);
                });
    }

    /** A row of the findings table that informs and does not bear on the verdict. */
    public static Row note(String site, String text) {
        return finding(site, Code.NOTE.flaw(text));
    }

    /**
     * A note that data was left out for being later than the as-of date, so that a later date can change the results.
     */
    public static Row laterData(String site, LocalDate asOf, String what) {
        return finding(site, Code.LATER_DATA.flaw("Left out as dated after " + asOf + ": " + what));
    }

    /** What a site's files and rules show before any sweep is looked at. */
    public static List<Row> fileFindings(SiteFiles files) {
        List<Flaw> flaws = new ArrayList<>();
        List<Row> rows = new ArrayList<>();
        for (ArchiveFile file : files.obstructions()) {
            Flaw flaw = Code.FILE_UNREADABLE
                    .flaw(file.path() + " may hold measurements, but: "
                            + file.result().message() + ". Mend it, or list it under ignore")
                    .in(file.path());
            rows.add(Standing.doubt(
                    files.site().id(),
                    flaw,
                    Standing.ANY_KIND,
                    PathDate.of(file, files.site()).map(PathDate::first).orElse(null)));
        }
        List<String> unmatched =
                files.unmatched().stream().map(ArchiveFile::path).toList();
        if (!unmatched.isEmpty()) {
            flaws.add(Code.UNMATCHED_FILES
                    .flaw("No rule mentions " + Words.count(unmatched.size(), "measurement file") + ": "
                            + Words.list(unmatched))
                    .in(unmatched)
                    .as(Effect.REMARK));
        }
        List<String> between = files.betweenPeriods();
        if (!between.isEmpty()) {
            flaws.add(Code.FILE_UNPLACED
                    .flaw("The sweeps of a day between two rules' periods are not used: " + Words.list(between))
                    .in(between)
                    .as(Effect.LIMITS)
                    .toDo("Check the keys from and until of the rules."));
        }
        flaws.addAll(files.site().allowances().ignoring(files.hidden()));
        flaws.addAll(files.site()
                .allowances()
                .ignoring(files.ignoredObstructions().stream()
                        .map(ArchiveFile::path)
                        .toList()));
        // An entry of ignore also silences a file that is unreadable or that no rule matches, so its reason is told.
        Set<String> hidden = Set.copyOf(files.hidden());
        files
                .site()
                .allowances()
                .ignoring(files.files().stream()
                        .map(ArchiveFile::path)
                        .filter(path -> !hidden.contains(path))
                        .toList())
                .stream()
                .filter(flaw -> !flaw.accepted().isEmpty())
                .forEach(flaw -> flaws.add(flaw.as(Effect.REMARK)));
        for (Measurement rule : files.site().measurements()) {
            if (!rule.roles().isEmpty()
                    && files.matches().stream()
                            .noneMatch(match -> match.measurement().equals(rule)
                                    && match.role().equals(Measurement.FILES))) {
                flaws.add(Code.UNUSED_RULE
                        .flaw("The measurement " + rule.name() + " has no files: nothing matches \""
                                + rule.settings().get(Measurement.FILES).text() + "\", so it was not assessed")
                        .as(rule.concernsSite() ? Effect.LIMITS : Effect.REMARK));
            }
        }
        flaws.forEach(flaw -> rows.add(finding(files.site().id(), flaw)));
        return rows;
    }

    /**
     * Fills in a row of the sites table, and marks the campaigns that decide it as current.
     *
     * @param rows the site's rows of campaigns, scopes, bands and findings, and any of {@link SuspectCertificates}
     * @return the findings that hold for this as-of date only, as rows of the findings table
     */
    @Internal
    public static List<Row> judge(
            Row site, List<Validation> methods, Collection<Row> rows, UnaryOperator<Flaw> accepting) {
        SiteVerdict verdict = new SiteVerdict(site);
        List<Flaw> flaws = new ArrayList<>();
        methods.stream()
                .collect(Collectors.groupingBy(Validation::purpose, LinkedHashMap::new, Collectors.toList()))
                .forEach((purpose, alternatives) -> flaws.addAll(verdict.addPurpose(purpose, alternatives, rows)));
        if (methods.isEmpty() && site.texts("configuration_errors").isEmpty()) {
            flaws.add(Code.NOT_VALIDATED.flaw("site.yaml has no measurement that validates the site; add one"));
        }
        site.texts("configuration_errors").forEach(mistake -> flaws.add(Code.CONFIGURATION.flaw(mistake)));
        List<Row> ofTheDay = flaws.stream()
                .map(flaw -> finding(site.text("site"), accepting.apply(flaw)).set("as_of", verdict.asOf))
                .toList();

        rows.stream()
                .filter(row -> row.table().equals(FINDINGS) && !isOfOneDay(row))
                .filter(row -> !site.has("site")
                        || row.text("site").equals(site.text("site"))
                        || !SuspectCertificates.isSuspicion(row))
                .forEach(verdict::addFinding);
        ofTheDay.forEach(verdict::addFinding);
        verdict.fill();
        return ofTheDay;
    }

    /**
     * The same from campaigns and findings alone.
     *
     * @param kinds the titles, by name, of the kinds of validation for which the site has rules
     * @deprecated without the rows of the table scopes it cannot tell what a campaign covered
     */
    @Deprecated
    public static void judge(Row site, Map<String, String> kinds, Collection<Row> campaigns, Collection<Row> findings) {
        List<Validation> methods = new ArrayList<>();
        kinds.forEach((kind, title) -> methods.add(new Validation(
                kind,
                title,
                JudgedCampaign.all(campaigns).stream()
                        .filter(campaign -> campaign.row().text("kind").equals(kind))
                        .map(JudgedCampaign::purpose)
                        .findFirst()
                        .orElse(kind),
                Scope.ALL)));
        judge(
                site,
                methods,
                Stream.concat(campaigns.stream(), findings.stream()).toList(),
                flaw -> flaw);
    }

    /** Whether a row is a finding that holds for one as-of date only. */
    @Internal
    public static boolean isOfOneDay(Row row) {
        return row.table().equals(FINDINGS) && row.has("as_of");
    }

    /** Those of one kind's campaigns that no other began after. */
    public static List<Row> latest(List<Row> campaigns) {
        return Standing.latest(campaigns, row -> row.date("first_date"), row -> row.date("last_date"));
    }

    private List<Flaw> addPurpose(String purpose, List<Validation> alternatives, Collection<Row> rows) {
        Proof proof = Standing.of(rows, purpose)
                .ofSite(Scope.union(alternatives.stream().map(Validation::used)), asOf);
        List<Flaw> flaws = new ArrayList<>(proof.flaws());
        for (Validation method : alternatives) {
            List<Row> own = JudgedCampaign.all(rows).stream()
                    .map(JudgedCampaign::row)
                    .filter(row -> row.text("kind").equals(method.kind()))
                    .toList();
            if (own.isEmpty()) {
                flaws.add(Code.NOT_VALIDATED.flaw("There is no " + method.title() + " campaign up to " + asOf));
            }
            for (Row campaign : own) {
                campaign.set("current", proof.deciding().contains(campaign));
                if (campaign.flag("current")) {
                    addCampaign(Words.capitalized(method.title()) + " campaign " + campaign.text("campaign"), campaign);
                }
            }
        }
        return flaws;
    }

    private void addCampaign(String name, Row campaign) {
        deciding.add(campaign);
        Verdict verdict = Verdict.of(campaign.text("verdict"));
        if (campaign.date("valid_until").filter(asOf::isAfter).isEmpty() || verdict != Verdict.PASS) {
            campaign.texts("reasons").forEach(reason -> reasons.add(new Reason(verdict, name + ": " + reason)));
            reasons.add(new Reason(verdict, ""));
        }
    }

    private void addFinding(Row finding) {
        if (finding.has("verdict")) {
            reasons.add(new Reason(Verdict.of(finding.text("verdict")), finding.text("text")));
        } else {
            notes.add(finding.text("text"));
        }
    }

    private void fill() {
        reasons.sort(Comparator.comparing(Reason::verdict).reversed());
        Set<String> texts =
                new LinkedHashSet<>(reasons.stream().map(Reason::text).toList());
        texts.remove("");
        notes.removeIf(note -> texts.stream().anyMatch(text -> text.contains(note)));
        site.set("verdict", reasons.get(0).verdict()).set("reasons", texts).set("notes", notes);
        for (String margin : List.of("margin_db", "decision_margin_db")) {
            site.set(
                    margin,
                    deciding.stream()
                            .mapToDouble(row -> row.number(row.has(margin) ? margin : "margin_db"))
                            .filter(Double::isFinite)
                            .min()
                            .orElse(Double.NaN));
        }
        site.set(
                "last_validation",
                dates("last_date").max(Comparator.naturalOrder()).orElse(null));
        site.set(
                "valid_until",
                dates("valid_until").min(Comparator.naturalOrder()).orElse(null));
    }

    private Stream<LocalDate> dates(String column) {
        return deciding.stream().flatMap(row -> row.date(column).stream());
    }
}

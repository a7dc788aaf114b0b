package org.oatmill.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.oatmill.archive.Archive;
import org.oatmill.archive.ArchiveFile;
import org.oatmill.archive.FileScanner;
import org.oatmill.archive.FileTree;
import org.oatmill.archive.Inventory;
import org.oatmill.archive.Site;
import org.oatmill.archive.SiteFiles;
import org.oatmill.archive.SweepSet;
import org.oatmill.campaign.CampaignMethod;
import org.oatmill.campaign.CampaignPlan;
import org.oatmill.compliance.Result;
import org.oatmill.compliance.SiteVerdict;
import org.oatmill.finding.Code;
import org.oatmill.finding.Flaw;
import org.oatmill.format.ReadLimits;
import org.oatmill.sweep.Sweep;
import org.oatmill.table.Row;
import org.oatmill.table.Table;
import org.oatmill.validation.ValidationMethods;

/** The rows that the first site of a folder yields, worked out without Spark. */
public record Judged(Row site, List<Row> rows) {
    public static Judged of(Lab lab) {
        return of(lab, "2026-01-01");
    }

    public static Judged of(Lab lab, String asOf) {
        return of(lab, asOf, ValidationMethods.all());
    }

    public static Judged of(Lab lab, String asOf, List<CampaignMethod> methods) {
        FileTree tree = FileTree.local(lab.folder());
        List<FileTree.Entry> entries = list(tree);
        Archive archive = Archive.load(tree, entries, methods);
        assertThat(archive.problems()).isEmpty();
        Map<String, List<Sweep>> read = new HashMap<>();
        List<ArchiveFile> files = new ArrayList<>();
        entries.forEach(entry -> files.addAll(FileScanner.scan(
                tree,
                entry,
                ReadLimits.DEFAULT,
                (path, index, sweep) ->
                        read.computeIfAbsent(path, key -> new ArrayList<>()).add(sweep))));
        Site site = archive.sites().get(0);
        SiteFiles matched = SiteFiles.of(site, new Inventory(files, archive.sites()));
        SweepSet sweeps = new SweepSet();
        files.forEach(file -> sweeps.add(file.path(), file, read.getOrDefault(file.path(), List.of())));
        matched.references().forEach((path, file) -> sweeps.add(path, file, read.getOrDefault(file.path(), List.of())));
        Judged judged = new Judged(
                Table.named("sites").row().set("as_of", LocalDate.parse(asOf)),
                new ArrayList<>(SiteVerdict.fileFindings(matched)));
        for (CampaignMethod method : methods) {
            CampaignPlan plan = CampaignPlan.of(matched, method, LocalDate.parse(asOf));
            judged.rows.addAll(plan.findings());
            plan.campaigns().forEach(campaign -> judged.rows.addAll(campaign.evaluate(sweeps)));
        }
        judged.rows.addAll(SiteVerdict.judge(
                judged.site, CampaignMethod.validations(site, methods), judged.rows, site.allowances()::applyTo));
        assertThat(judged.table("campaigns").toString()).doesNotContain("a fault in Oatmill");
        return judged;
    }

    public static List<FileTree.Entry> list(FileTree tree) {
        try {
            return tree.list();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public List<Row> table(String name) {
        return rows.stream().filter(row -> row.table().name().equals(name)).toList();
    }

    /** The last campaign. */
    public Row campaign() {
        return table("campaigns").get(table("campaigns").size() - 1);
    }

    public double[] column(String table, String column) {
        return table(table).stream().mapToDouble(row -> row.number(column)).toArray();
    }

    /** The flaws of the site and of the campaigns that decide it, or of all where none does. */
    public List<Flaw> flaws() {
        Set<String> replaced = table("campaigns").stream()
                .filter(row -> Boolean.FALSE.equals(row.get("current")))
                .map(row -> row.text("kind") + row.text("campaign"))
                .collect(Collectors.toSet());
        return Stream.concat(
                        table("findings").stream(),
                        table(Result.FINDINGS).stream()
                                .filter(row -> !replaced.contains(row.text("kind") + row.text("campaign"))))
                .map(Flaw::of)
                .toList();
    }

    /** The first of the {@link #flaws} with a code, which must be there. */
    public Flaw flaw(Code code) {
        assertThat(flaws())
                .extracting(Flaw::code)
                .as("%s", site.texts("reasons"))
                .contains(code);
        return flaws().stream().filter(flaw -> flaw.code() == code).findFirst().orElseThrow();
    }

    /** Asserts the site's verdict, and that there is a flaw with each of the codes. */
    public Judged is(String verdict, Code code, Code... more) {
        is(verdict).flaw(code);
        List.of(more).forEach(this::flaw);
        return this;
    }

    /** Asserts the site's verdict, and that its reasons contain each of the phrases. */
    public Judged is(String verdict, String... phrases) {
        String reasons = String.join("\n", site.texts("reasons"));
        assertThat(site.text("verdict")).as(reasons).isEqualTo(verdict);
        List.of(phrases).forEach(phrase -> assertThat(reasons).contains(phrase));
        return this;
    }

    /** Asserts that every row of a table has a value in a column, to the 0.01 dB of the theory table's rounding. */
    public Judged has(String table, String column, double expected) {
        assertThat(table(table))
                .isNotEmpty()
                .allSatisfy(row -> assertThat(row.number(column)).as("%s", row).isCloseTo(expected, within(0.01)));
        return this;
    }
}

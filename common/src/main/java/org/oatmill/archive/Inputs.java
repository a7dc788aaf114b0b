package org.oatmill.archive;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.oatmill.finding.Code;
import org.oatmill.finding.Flaw;
import org.oatmill.table.Row;
import org.oatmill.text.Internal;
import org.oatmill.text.Words;

/** Collects the rows of the inputs table: the sweeps, certificates and constants on which a result rests. */
public final class Inputs {
    private final Row template;
    private final Map<List<String>, Row> rows = new LinkedHashMap<>();

    /** The template is a row of the inputs table with site, kind and campaign filled in. */
    public Inputs(Row template) {
        this.template = template;
    }

    public void add(Match match) {
        row(match, match.role(), "", match.path()).set("sha256", match.file().sha256());
    }

    /** Equipment that was used in a role, such as "tx_antenna", for a file. */
    public void add(Match match, String role, Equipment.Correction correction, SweepSet sweeps) {
        Equipment equipment = correction.equipment();
        TableFile certificate = correction.certificate();
        Row row = certificate == null
                ? row(match, role, equipment.id(), "")
                        .set("loss_db", equipment.settings().get("loss_db").number(Double.NaN))
                        .set("gain_db", equipment.settings().get("gain_db").number(Double.NaN))
                : table(match, role, equipment.id(), certificate, sweeps);
        row.set("equipment", equipment.id())
                .set("equipment_kind", equipment.settings().get("kind").text());
        setOrigins(row, correction.derivedOn(sweeps));
    }

    /** Several entries can name one file, and what any of them declares holds. */
    private static void setOrigins(Row row, Collection<String> tags) {
        Set<String> all = new TreeSet<>(tags);
        all.addAll(row.texts(DerivedOn.KEY));
        row.set(DerivedOn.KEY, all.isEmpty() ? null : all);
    }

    /** For each correction that was derived on the site itself, why it cannot earn the site a pass. */
    public List<String> circular() {
        return sentences(Code.CIRCULAR);
    }

    /** For each correction or table that was derived on some site: a flaw if on this one, else a remark. */
    @Internal
    public List<Flaw> origins() {
        String own = DerivedOn.tag(template.text("site"));
        List<Flaw> flaws = new ArrayList<>();
        for (Row row : rows.values()) {
            String what =
                    row.has("equipment") ? "calibration of " + row.text("equipment") : row.text("role") + " table";
            List<String> files = row.has("path") ? List.of(row.text("path")) : List.of();
            if (row.texts(DerivedOn.KEY).contains(own)) {
                flaws.add(Code.CIRCULAR
                        .flaw("the " + what + (files.isEmpty() ? "" : ", " + files.get(0) + ",")
                                + " was derived on this site or from factors"
                                + " that were, so the site's error cancels and it"
                                + " cannot give a pass; use one from another site")
                        .in(files));
            } else if (row.has(DerivedOn.KEY)) {
                flaws.add(Code.NOTE
                        .flaw("The " + what + " was derived on " + Words.list(row.texts(DerivedOn.KEY))
                                + ", which is taken not to be this site.")
                        .in(files));
            }
        }
        return flaws;
    }

    private List<String> sentences(Code code) {
        return origins().stream()
                .filter(flaw -> flaw.code() == code)
                .map(Flaw::text)
                .toList();
    }

    /** For each correction that was derived on other sites only, a sentence that names them. */
    public List<String> derivedElsewhere() {
        return sentences(Code.NOTE);
    }

    /** A table that was used in a role, such as "correction", for a file. */
    public void add(Match match, String role, TableFile table, SweepSet sweeps) {
        setOrigins(
                table(match, role, "", table, sweeps),
                DeclaredOrigins.tags(table.settings()).toList());
    }

    /** Any other file that was used in a role for a file. */
    public void add(Match match, String role, ArchiveFile file) {
        row(match, role, "", file.path()).set("sha256", file.sha256());
    }

    private Row table(Match match, String role, String equipment, TableFile table, SweepSet sweeps) {
        ArchiveFile file = sweeps.file(table.path());
        return row(match, role, equipment, file.path())
                .set("sha256", file.sha256())
                .set("valid_from", table.from().orElse(null))
                .set("valid_until", table.until().orElse(null));
    }

    private Row row(Match match, String role, String equipment, String path) {
        String measurement = match.measurement().name();
        return rows.computeIfAbsent(
                List.of(measurement, role, equipment, path),
                key -> template.copy()
                        .set("measurement", measurement)
                        .set("role", role)
                        .set("path", path.isEmpty() ? null : path));
    }

    /** The paths of the equipment's certificates, in order. */
    public List<String> certificates() {
        return rows.values().stream()
                .filter(row -> row.has("equipment") && row.has("path"))
                .map(row -> row.text("path"))
                .distinct()
                .sorted()
                .toList();
    }

    public List<Row> rows() {
        return List.copyOf(rows.values());
    }
}

package org.oatmill.antenna;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.oatmill.archive.ArchiveFile;
import org.oatmill.archive.Measurement;
import org.oatmill.archive.Site;
import org.oatmill.archive.SweepSet;
import org.oatmill.compliance.Result;
import org.oatmill.compliance.SiteVerdict;
import org.oatmill.table.Row;

/** A comparison as its rule describes it. {@link EnScoring} works it out. */
record Comparison(Site host, Measurement rule, LocalDate asOf, List<Participant> participants) implements Study {
    static final String POINTS = "comparison";
    static final String PARTICIPANTS = "comparison_participants";
    static final String SUMMARY = "comparison_summary";

    @Override
    public Map<String, ArchiveFile> files() {
        Map<String, ArchiveFile> files = new TreeMap<>();
        participants.forEach(participant -> files.putAll(participant.files()));
        return files;
    }

    /** The first row is that of the table comparison_summary. */
    @Override
    public List<Row> evaluate(SweepSet sweeps) {
        Result result = new Result(host, ComparisonKind.NAME, rule.name(), SUMMARY);
        result.guard(() -> new EnScoring(this, result).evaluate(sweeps));
        if (participants.stream().anyMatch(Participant::hasLaterData)) {
            result.add(SiteVerdict.laterData(site(), asOf, "files of sites in the comparison " + rule.name()));
        }
        return result.rows();
    }

    @Override
    public String site() {
        return host.id();
    }
}

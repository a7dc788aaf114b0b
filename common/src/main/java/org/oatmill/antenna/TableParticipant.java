package org.oatmill.antenna;

import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.oatmill.archive.ArchiveFile;
import org.oatmill.archive.SiteFiles;
import org.oatmill.archive.SweepSet;
import org.oatmill.archive.TableFile;
import org.oatmill.finding.Code;
import org.oatmill.finding.Flaw;
import org.oatmill.finding.Refusal;
import org.oatmill.yaml.Setting;

/** A participant whose result is a table, such as another laboratory's certificate. */
record TableParticipant(TableFile table, Map<String, ArchiveFile> files) implements Participant {

    static Participant of(Setting entry, SiteFiles site) {
        TableFile table = TableFile.of(entry, site.site().dateOrder());
        ArchiveFile file = site.references().get(table.path());
        return new TableParticipant(table, file == null ? Map.of() : Map.of(table.path(), file));
    }

    @Override
    public Setting settings() {
        return table.settings();
    }

    @Override
    public String source() {
        return table.path()
                + (settings().get("column").isPresent()
                        ? ", column " + settings().get("column").text()
                        : "");
    }

    @Override
    public Entry read(ComparedQuantity quantity, SweepSet sweeps, Consumer<Flaw> flaws) {
        ResultCurve curve = Refusal.as(
                Code.CERTIFICATE_UNUSABLE,
                () -> ResultCurve.of(
                        table,
                        quantity == ComparedQuantity.DEVIATION
                                ? table.decibelPoints(sweeps)
                                : table.antennaFactors(sweeps),
                        sweeps),
                table.path());
        ArchiveFile file = Objects.requireNonNull(files.get(table.path()));
        return new Entry(curve.as(quantity), Map.of(file.path(), String.valueOf(file.sha256())));
    }
}

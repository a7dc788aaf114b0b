package org.oatmill.jobs.analyze;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.oatmill.archive.SiteFiles;
import org.oatmill.compliance.Vanished;
import org.oatmill.jobs.store.Part;
import org.oatmill.jobs.store.Store;
import org.oatmill.table.Row;
import org.oatmill.text.Internal;

/** What the last run judged, as far as it takes to notice that a campaign has vanished since. */
@Internal
public final class LastRun {
    /** For a run that is to take the archive as it is. */
    public static final LastRun FORGOTTEN = new LastRun(Map.of(), site -> List.of());

    private final Map<String, List<Row>> rowsBySite;
    private final Function<String, List<Row>> inputsOfSite;

    private LastRun(Map<String, List<Row>> rowsBySite, Function<String, List<Row>> inputsOfSite) {
        this.rowsBySite = rowsBySite;
        this.inputsOfSite = inputsOfSite;
    }

    /** From a store in which nothing has been replaced yet. Its files stay until the run is published. */
    public static LastRun of(Store store) {
        List<Part> inputs = store.parts("inputs");
        return new LastRun(
                Stream.of("campaigns", "findings")
                        .flatMap(table -> store.read(table).stream())
                        .collect(Collectors.groupingBy(row -> row.text("site"))),
                site -> store.workspace()
                        .readAll(inputs.stream()
                                .filter(part -> site.equals(part.site()))
                                .toList()));
    }

    /** The findings on what has vanished from a site, whose rows of the campaigns table are now these. */
    List<Row> vanished(SiteFiles site, List<Row> now) {
        String id = site.site().id();
        return Vanished.findings(site, rowsBySite.getOrDefault(id, List.of()), () -> inputsOfSite.apply(id), now);
    }
}

package org.oatmill.jobs.report.section;

import java.io.OutputStream;
import java.util.List;
import org.apache.commons.io.function.IOConsumer;
import org.oatmill.jobs.report.files.Csv;
import org.oatmill.jobs.report.files.SiteFolder;
import org.oatmill.jobs.store.Part;
import org.oatmill.table.Table;
import org.oatmill.text.Internal;

/** The files of one site's report, as they are written. */
@Internal
public record ReportFolder(SiteResults results, List<Part> files) {
    public void write(String name, IOConsumer<OutputStream> content) {
        files.add(results.workspace().write(SiteFolder.of(results.id()) + "/" + name, results.id(), content));
    }

    /** The site's rows of a table, without its lists of numbers, which are curves. */
    public void csv(String table) {
        csv(table, false);
    }

    public void csvIfAny(String table) {
        if (!results.parts(table).isEmpty()) {
            csv(table);
        }
    }

    /** The same for a table whose lists are short enough for a cell. */
    public void csvWithListsIfAny(String table) {
        if (!results.parts(table).isEmpty()) {
            csv(table, true);
        }
    }

    private void csv(String table, boolean withLists) {
        List<String> columns = Table.named(table).columns().stream()
                .filter(column -> withLists || column.type() != Table.Type.DOUBLE_LIST)
                .map(Table.Column::name)
                .filter(name -> !name.equals("site"))
                .toList();
        write(table + ".csv", out -> {
            Csv csv = new Csv(out, columns);
            results.stream(table, row -> csv.add(row::get));
            csv.flush();
        });
    }
}

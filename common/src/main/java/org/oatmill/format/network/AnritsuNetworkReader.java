package org.oatmill.format.network;

import java.io.IOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.oatmill.format.table.Series;
import org.oatmill.format.table.TableFinder;
import org.oatmill.format.text.Cells;
import org.oatmill.format.text.FileHead;
import org.oatmill.format.text.Tokenizer;
import org.oatmill.format.trace.Announcement;
import org.oatmill.format.trace.FormatReader;
import org.oatmill.format.trace.HeaderSettings;
import org.oatmill.format.trace.TraceCollector;
import org.oatmill.sweep.Sweep;
import org.oatmill.text.DateOrder;
import org.oatmill.text.Internal;

/** The CSV files of the Anritsu VNA Master: a title, settings and markers, then "Point Data". */
@Internal
public final class AnritsuNetworkReader implements FormatReader {
    private static final Pattern LOG_MAGNITUDE = Pattern.compile("(?i)log mag (s\\w{2,4})");

    @Override
    public List<String> formats() {
        return List.of("anritsu_vna_csv");
    }

    @Override
    public boolean recognises(FileHead head) {
        int title = head.find("title"::equals);
        return (title >= 0 && Cells.key(head.line(title)).equals("titlesubtitle")) || head.mentions("pointdata");
    }

    @Override
    public void read(FileHead head, Tokenizer in, TraceCollector out) throws IOException {
        in.separator(head.delimiter());
        HeaderSettings settings = new HeaderSettings();
        String title = "";
        String previous = "";
        boolean inMarkers = false;
        while (!previous.equals("pointdata")) {
            if (!in.nextLine()) {
                throw in.endsBefore("Point Data");
            }
            List<String> cells = in.cells();
            title = title.isEmpty() && previous.equals("title") ? Cells.at(cells, 0) : title;
            settings.put(cells);
            inMarkers |= previous.equals("markerdata");
            if (inMarkers) {
                in.accountFor(in.line());
            }
            previous = Cells.key(Cells.at(cells, 0));
        }
        settings.readTime(settings.text("date").matches("\\d++-\\p{L}++-\\d++") ? DateOrder.DMY : DateOrder.UNKNOWN);
        settings.put("frequencyunit", "MHz");
        settings.count(in, "resolution");
        for (Series series : new TableFinder(in, Announcement.withdrawn(settings), out).readAnnounced()) {

            String name = series.name().equals("value") && !title.isEmpty() ? title : series.name();
            Matcher decibels = LOG_MAGNITUDE.matcher(name);
            boolean inDecibels = decibels.matches();
            String unit = inDecibels && series.unit().equals(Sweep.UNSTATED) ? "dB" : series.unit();
            out.addLevels(inDecibels ? decibels.group(1) : name, unit, settings, series.frequencies(), series.values());
        }
    }
}

package org.oatmill.format.network;

import java.io.IOException;
import java.time.ZoneOffset;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.oatmill.format.text.Cells;
import org.oatmill.format.text.FileHead;
import org.oatmill.format.text.Heading;
import org.oatmill.format.text.ReadFailure;
import org.oatmill.format.text.Tokenizer;
import org.oatmill.format.text.Units;
import org.oatmill.format.trace.FormatReader;
import org.oatmill.format.trace.HeaderSettings;
import org.oatmill.format.trace.RowBlock;
import org.oatmill.format.trace.TraceCollector;
import org.oatmill.text.DateOrder;
import org.oatmill.text.Internal;
import org.oatmill.text.WrittenTime;

/** The CSV files of Keysight FieldFox analysers: "! KEY value" lines, and blocks that each have their own units. */
@Internal
public final class FieldFoxReader implements FormatReader {
    private static final Pattern SETTING = Pattern.compile("(?i)!\\s*+(data unit|freq unit|data|timestamp|timezone"
            + "|model|serial|rbw|vbw|if ?bw|res(?:olution)? ?(?:bw|bandwidth)|video ?(?:bw|bandwidth)"
            + "|detect(?:or|ion)|sweep ?time)\\b[\\s:=]*+(.*)");

    @Override
    public List<String> formats() {
        return List.of("fieldfox_csv");
    }

    @Override
    public boolean recognises(FileHead head) {
        return head.hasKey("filetypecsv") || (head.mentions("frequnithz") && head.mentions("begin"));
    }

    @Override
    public void read(FileHead head, Tokenizer in, TraceCollector out) throws IOException {
        in.separator(head.delimiter());
        HeaderSettings settings = new HeaderSettings();
        boolean awaitsBlock = true;
        boolean sawBlock = false;
        while (in.nextLine()) {
            if (in.peek() == '!') {
                Matcher setting =
                        SETTING.matcher(Cells.plain(in.text()).replace("\"", "").replaceAll("[;|\t]", ","));
                if (setting.matches()) {
                    take(Cells.key(setting.group(1)), setting.group(2), settings);
                }
                awaitsBlock = true;
            } else if (Cells.key(in.text()).equals("begin")) {
                readBlock(in, settings, out);
                awaitsBlock = false;
                sawBlock = true;
            } else if (sawBlock || in.atRow()) {
                throw in.unexpected("BEGIN");
            }
        }
        if (awaitsBlock
                && (!sawBlock
                        || !settings.values("data").isEmpty()
                        || !in.lines().terminated())) {
            throw in.endsBefore("a block from BEGIN to END");
        }
    }

    private static void take(String key, String value, HeaderSettings settings) {
        switch (key) {
            case "data", "dataunit" -> settings.put(key, Cells.split(value, ','));
            case "timestamp" -> settings.time(WrittenTime.parse(value, DateOrder.UNKNOWN));
            case "timezone" -> {
                // Other zones are named with their winter offset, so only this one fixes the instant.
                WrittenTime time = settings.time();
                if (time != null && time.date() != null && Cells.key(value).equals("gmtcoordinateduniversaltime")) {
                    settings.time(new WrittenTime(time.date(), time.timeOfDay(), ZoneOffset.UTC, null));
                }
                settings.put(key, value);
            }
            default -> settings.put(key, value);
        }
    }

    private static void readBlock(Tokenizer in, HeaderSettings settings, TraceCollector out) throws IOException {
        List<String> names = settings.values("data");
        List<String> units = settings.values("dataunit");
        String axisUnit = settings.text("frequnit");
        if (names.size() < 2) {
            throw in.unexpected("a line such as \"! DATA Freq,S21\" before it");
        }
        if (!Heading.parse(names.get(0)).namesFrequency()) {
            in.skipRows();
            in.expectLine("END");
            out.passOver(ReadFailure.otherAxis(names.get(0)));
        } else if (Double.isNaN(Units.hertzPer(axisUnit))) {
            throw in.unexpected("a line such as \"! FREQ UNIT Hz\" before it");
        } else {
            RowBlock rows = new RowBlock(in, names.size() - 1, Units.hertzPer(axisUnit)).readBlock();
            in.expectLine("END");
            for (int i = 0; i < rows.width(); i++) {
                String name = names.get(i + 1);
                if (!Cells.key(name).endsWith("blank")) {
                    String unit = Units.stated(Cells.at(units, units.size() == 1 ? 0 : i));
                    out.addLevels(name, unit, settings, rows.frequencyHz(), rows.column(i));
                }
            }
        }
        settings.put("data", "");
        settings.put("dataunit", "");
    }
}

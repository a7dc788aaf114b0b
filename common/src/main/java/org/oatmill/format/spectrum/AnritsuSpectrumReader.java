package org.oatmill.format.spectrum;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.oatmill.format.text.Cells;
import org.oatmill.format.text.FileHead;
import org.oatmill.format.text.Heading;
import org.oatmill.format.text.Numbers;
import org.oatmill.format.text.ReadFailure;
import org.oatmill.format.text.Tokenizer;
import org.oatmill.format.text.Units;
import org.oatmill.format.trace.FormatReader;
import org.oatmill.format.trace.HeaderSettings;
import org.oatmill.format.trace.RowBlock;
import org.oatmill.format.trace.TraceCollector;
import org.oatmill.sweep.Sweep;
import org.oatmill.text.DateOrder;
import org.oatmill.text.Internal;
import org.oatmill.text.WrittenTime;

/** The .spa files of the Anritsu Spectrum Master: KEY=value lines, and a setup and a data block for each trace. */
@Internal
public final class AnritsuSpectrumReader implements FormatReader {
    private static final Pattern BLOCK = Pattern.compile("begintrace([a-z])(setup|data)");
    private static final Pattern SETTING = Pattern.compile("(\\w++)\\s*+[=,;\\t]\\s*+(.*)");
    private static final Pattern POINT = Pattern.compile("(?i)p_(\\d{1,9})\\s*+[=,;\\t]\\s*+([^\\s,;]++(?:,\\d++)?)"
            + " *+[,;\\t]\\s*+([-+.,\\d]*\\d(?:e[-+]?\\d++)?)[\\s,;]*+(\\p{L}++)");
    /** Year, month, day, day of the week, hour, minute, second. */
    private static final Pattern DATE = Pattern.compile("(\\d{4}-\\d\\d?-\\d\\d?)-\\d\\d?-(\\d\\d?)-(\\d\\d)-(\\d\\d)");

    private static final Map<Double, String> DETECTIONS =
            Map.of(0.0, "Peak", 1.0, "RMS", 2.0, "Negative", 3.0, "Sample");

    @Override
    public List<String> formats() {
        return List.of("anritsu_spa");
    }

    @Override
    public boolean recognises(FileHead head) {
        int maker = head.find("anritsu"::equals);
        return (maker >= 0 && head.line(maker).startsWith("<"))
                || head.mentions("begintraceasetup")
                || head.mentions("begintraceadata");
    }

    @Override
    public void read(FileHead head, Tokenizer in, TraceCollector out) throws IOException {
        HeaderSettings common = new HeaderSettings();
        Map<String, HeaderSettings> setups = new HashMap<>();
        HeaderSettings current = common;
        boolean sawData = false;
        while (in.nextLine()) {
            String line = Cells.plain(in.text()).replace("\"", "");
            Matcher block = BLOCK.matcher(in.peek() == '#' ? Cells.key(line) : "");
            Matcher setting = SETTING.matcher(line);
            if (block.matches() && block.group(2).equals("setup")) {
                current = common.copy();
                setups.put(block.group(1), current);
            } else if (block.matches()) {
                String name = "TRACE " + block.group(1).toUpperCase(Locale.ROOT);
                readData(in, name, setups.getOrDefault(block.group(1), common), out);
                sawData = true;
            } else if (Cells.key(line).equals("setupdone")) {
                current = common;
            } else if (POINT.matcher(line).matches()) {
                throw in.unexpected("\"# Begin TRACE A Data\" before the points");
            } else if (setting.matches()) {
                current.put(setting.group(1), setting.group(2));
            }
        }
        if (!sawData) {
            throw in.endsBefore("\"# Begin TRACE A Data\" and its points");
        }
    }

    private static void readData(Tokenizer in, String name, HeaderSettings setup, TraceCollector out)
            throws IOException {
        RowBlock rows = new RowBlock(in, 1, 1);
        long firstIndex = -1;
        while (in.nextLine() && in.peek() != '#') {
            String line = Cells.plain(in.text()).replace("\"", "");
            Matcher point = POINT.matcher(line.length() > Heading.LONGEST ? "" : line);
            Double level = point.matches() ? Numbers.parse(point.group(2)) : null;
            firstIndex = level != null && firstIndex < 0 ? Math.min(Long.parseLong(point.group(1)), 1) : firstIndex;
            if (level == null || Long.parseLong(point.group(1)) != firstIndex + rows.size()) {
                throw in.unexpected("P_" + (Math.max(firstIndex, 0) + rows.size()) + "=level , frequency MHz");
            }
            double hertzPerUnit = Units.hertzPer(point.group(4));
            if (Double.isNaN(hertzPerUnit)) {
                throw Cells.key(point.group(4)).endsWith("s")
                        ? ReadFailure.zeroSpan()
                        : in.unexpected("a frequency in MHz");
            }
            rows.add(Units.toHertz(Numbers.orNaN(point.group(3)), hertzPerUnit), level);
        }
        if (!Cells.key(in.text()).equals("datadone")) {
            throw in.unexpected("\"# Data Done\"");
        }
        if (rows.size() > 0) {
            String code = setup.text("units");
            String unit = Numbers.orNaN(code) == 0 ? "dBm" : Units.level(code);
            out.addLevels(
                    name, unit == null ? Sweep.UNSTATED : unit, decoded(setup), rows.frequencyHz(), rows.column(0));
        }
    }

    /** The settings in the words and units of other makers. */
    private static HeaderSettings decoded(HeaderSettings setup) {
        HeaderSettings settings = new HeaderSettings();
        settings.put("model", setup.text("model"));
        settings.put("serial", setup.text("sn"));
        settings.put(List.of("rbw", setup.text("rbw"), "MHz"));
        settings.put(List.of("vbw", setup.text("vbw"), "MHz"));
        String detection = setup.text("detection");
        settings.put("detector", DETECTIONS.getOrDefault(Numbers.orNaN(detection), detection));
        Matcher date = DATE.matcher(setup.text("date"));
        if (!setup.text("date").isEmpty()) {
            settings.time(WrittenTime.parse(date.replaceFirst("$1 $2:$3:$4"), DateOrder.UNKNOWN));
        }
        return settings;
    }
}

package org.oatmill.format.spectrum;

import java.io.IOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.oatmill.format.text.Cells;
import org.oatmill.format.text.ReadFailure;
import org.oatmill.format.text.Tokenizer;
import org.oatmill.format.text.Units;
import org.oatmill.format.trace.HeaderSettings;
import org.oatmill.format.trace.TraceCollector;
import org.oatmill.sweep.Sweep;
import org.oatmill.text.DateOrder;
import org.oatmill.text.WrittenTime;

/**
 * The sweeps of a log that has a Rohde &amp; Schwarz header: each is a line "Section n;time" and one row of levels,
 * which are spread evenly from Start to Stop.
 */
final class RsSectionLog {
    private static final Pattern SECTION = Pattern.compile("section(\\d{1,18})");
    /** Such as 2025.6.17_8.57.42:995, where no part is padded and the last is milliseconds. */
    private static final Pattern STAMP =
            Pattern.compile("(.{1,20})_(\\d{1,2})\\.(\\d{1,2})\\.(\\d{1,2})(?::(\\d{1,3}))?");

    private RsSectionLog() {}

    static void read(Tokenizer in, TraceCollector out, HeaderSettings settings, int points) throws IOException {
        double[] frequencyHz = axis(in, settings, points);
        String unit = Units.stated(settings.text("yunit"));
        char headerSeparator = in.separator();
        String open = null;
        while (true) {
            try {
                if (!in.nextLine()) {
                    break;
                }
                in.accountFor(in.line());
                String name = open;
                open = null;
                if (in.peek() == 'S' || in.peek() == 's') {
                    if (name != null) {
                        out.lose(in.unexpected("the levels of " + name));
                    }
                    open = openSection(in, Cells.split(in.text(), headerSeparator), settings);
                } else if (name == null) {
                    throw in.unexpected("a Section line");
                } else {
                    double[] levels = readLevels(in, name, points, headerSeparator);
                    if (TraceCollector.keepReadings(levels, unit)) {
                        out.stream(settings.describe(Sweep.builder(name, unit)).build(frequencyHz, levels));
                    }
                }
            } catch (ReadFailure damage) {
                out.lose(damage);
                open = null;
            }
        }
        if (open != null) {
            out.lose(in.endsBefore("the levels of " + open));
        }
    }

    private static double[] axis(Tokenizer in, HeaderSettings settings, int points) {
        double startHz = settings.hertz("start");
        double stopHz = settings.hertz("stop");
        String unit = settings.text("xunit");
        if (startHz == stopHz || (!unit.isEmpty() && Double.isNaN(Units.hertzPer(unit)))) {
            throw ReadFailure.zeroSpan();
        }
        boolean logarithmic = Cells.key(settings.text("xaxis")).equals("log");
        if (!(startHz >= 0 && stopHz > startHz && stopHz < Double.MAX_VALUE / points) || logarithmic) {
            throw in.failure("found no linear axis in the header, expected Start and Stop before the first section");
        }
        double[] frequencyHz = new double[points];
        for (int i = 0; i < points; i++) {
            frequencyHz[i] = startHz + (stopHz - startHz) * i / Math.max(points - 1, 1);
        }
        return frequencyHz;
    }

    private static String openSection(Tokenizer in, List<String> cells, HeaderSettings settings) {
        Matcher section = SECTION.matcher(Cells.key(Cells.at(cells, 0)));
        if (!section.matches()) {
            throw in.unexpected("a Section line");
        }
        String text = Cells.at(cells, 1);
        Matcher stamp = STAMP.matcher(text);
        if (stamp.matches()) {
            text = stamp.group(1) + " " + stamp.group(2) + ":" + padded(stamp.group(3), 2) + ":"
                    + padded(stamp.group(4), 2) + "." + padded(stamp.group(5) == null ? "" : stamp.group(5), 3);
        }
        settings.time(WrittenTime.parse(text, DateOrder.UNKNOWN));
        return "Section " + section.group(1);
    }

    private static String padded(String digits, int length) {
        return "0".repeat(length - digits.length()) + digits;
    }

    /** A spreadsheet may have put the header's separator between the levels, or quotes around them all. */
    private static double[] readLevels(Tokenizer in, String name, int points, char headerSeparator) {
        in.separator(headerSeparator);
        if (in.remainingFields() == 1) {
            in.separator(',');
            in.unquoteLine();
        }
        int found = in.remainingFields();
        if (found != points) {
            throw in.failure(name + " is lost: found " + found + " levels, expected " + points);
        }
        in.takeRow();
        int from = in.position();
        double[] levels = new double[points];
        for (int i = 0; i < points; i++) {
            levels[i] = in.number();
        }
        if (!in.lines().terminated()) {
            in.position(from);
            in.checkLastNumber();
        }
        return levels;
    }
}

package org.oatmill.format.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.oatmill.format.text.Cells;
import org.oatmill.format.text.Heading;
import org.oatmill.format.text.Numbers;
import org.oatmill.format.text.Units;
import org.oatmill.format.trace.Announcement;
import org.oatmill.format.trace.HeaderComments;
import org.oatmill.format.trace.HeaderSettings;
import org.oatmill.format.trace.PolarizationWords;
import org.oatmill.format.trace.WordedSettings;
import org.oatmill.sweep.Polarization;
import org.oatmill.sweep.Sweep;
import org.oatmill.text.DateOrder;

/** What the lines around a file's tables say about them: settings, and a polarization. */
final class TableContext {
    private static final Pattern OTHER_DEVICE =
            Pattern.compile("(?i)\\W*+(?:[ed]ut|product|ancillary|\\w++" + " under test)(?: details)?\\W*+");
    private static final Pattern INSTRUMENT =
            Pattern.compile("(?i)\\W*+(?:\\w++" + " )??(?:receiver|instrument|analy[sz]er)(?: details)?\\W*+");
    private static final Pattern IDENTITY = Pattern.compile("(?i)\\W*+(?:model|serial|s/n)");
    private static final String COUNT_LINE = "lineofthecount";

    private final HeaderSettings settings;
    private final HeaderComments comments;
    /** A setting holds until the next, a title for its table. */
    private @Nullable Polarization polarization;

    private boolean polarizationIsSetting;
    /** Whether the lines stand under a title such as "EUT", where model and serial are not the instrument's. */
    private boolean ofOtherDevice;

    TableContext(HeaderSettings settings) {
        this.settings = settings;
        this.comments = new HeaderComments(settings);
    }

    void take(TableRow row, boolean firstAfterRows) {
        notePolarization(row, firstAfterRows);
        if (row.cells.size() == 1 || row.blankSeparated) {
            ofOtherDevice = OTHER_DEVICE.matcher(row.text).matches()
                    || (ofOtherDevice && !INSTRUMENT.matcher(row.text).matches());
        }
        if (ofOtherDevice && IDENTITY.matcher(row.text).lookingAt()) {
            return;
        }
        comments.add(row.text);
        List<String> setting = new ArrayList<>(
                row.blankSeparated ? List.of(row.text) : row.cells.subList(row.firstFilled(), row.cells.size()));
        String line = Cells.at(setting, 0);
        int colon = StringUtils.indexOfAny(line, ":=");
        if (colon > 0) {
            setting.set(0, Cells.trim(line.substring(colon + 1)));
            setting.add(0, line.substring(0, colon));
        }
        if (setting.size() > 1) {
            takeWithUnit(setting);
        }
        settings.put(setting);
        if (WordedSettings.take(row.text, setting, settings) || Announcement.isCount(Cells.at(setting, 0))) {
            settings.put(COUNT_LINE, Long.toString(row.line));
        }
    }

    /** What the settings announce, and where: each block of a file may announce the same count anew. */
    static List<Object> announcement(HeaderSettings of) {
        return List.of(Announcement.of(of), of.text(COUNT_LINE));
    }

    /** The settings that give levels their meaning. Blocks that differ in them are not joined. */
    static List<Object> setUp(HeaderSettings of) {
        Sweep described = of.describe(Sweep.builder("", "")).adopt(new double[1], new double[1]);
        return Stream.of(of.tableUnit(), described.detector(), described.bandwidthHz(), described.transducer())
                .<Object>map(String::valueOf)
                .toList();
    }

    /** Whether rows from here on cannot belong to a table that has the given settings. */
    boolean differsFrom(HeaderSettings earlier) {
        return !announcement(earlier).equals(announcement(settings))
                || !setUp(earlier).equals(setUp(settings));
    }

    /** "RBW (kHz),120" has its unit in the name. */
    private void takeWithUnit(List<String> setting) {
        if (setting.get(0).toLowerCase(Locale.ROOT).contains("hz")) {
            Heading name = Heading.parse(setting.get(0));
            double hertz =
                    Numbers.orNaN(setting.get(setting.get(1).isEmpty() ? setting.size() - 1 : 1)) * name.hertzPerUnit();
            if (Double.isFinite(hertz)) {
                settings.put(List.of(name.name(), Double.toString(hertz), "Hz"));
            }
        }
    }

    private void notePolarization(TableRow row, boolean firstAfterRows) {
        if (firstAfterRows && !polarizationIsSetting) {
            polarization = null;
        }
        boolean setting = PolarizationWords.isSetting(row.text);
        if (setting || row.blankSeparated || row.cells.size() == 1) {
            PolarizationWords.ofLine(row.text).ifPresent(named -> {
                polarization = named;
                polarizationIsSetting = setting;
            });
        }
    }

    /** The settings up to here. */
    HeaderSettings snapshot() {
        HeaderSettings copy = settings.copy();
        copy.readTime(DateOrder.UNKNOWN);
        return copy;
    }

    /** Whether FUNIT and UNIT lines stand in place of headings. */
    boolean hasUnitLines() {
        return settings.has("funit");
    }

    /** Whether the settings say that the rows are over frequency. */
    boolean announcesFrequencies() {
        return hasUnitLines()
                || !Double.isNaN(hertzPerUnit(settings))
                || Announcement.of(settings).stopHz() > 0;
    }

    /** What a setting such as "X-Axis: Time (s)" names in place of frequency, or null. */
    @Nullable
    String otherAxis() {
        Heading axis = Heading.parse(settings.text("xaxis", "xlabel", "xaxislabel", "xaxistitle", "xaxisname"));
        return axis.namesOtherAxis() ? (axis.name().isEmpty() ? axis.unit() : axis.name()) : null;
    }

    /** The unit that settings give to frequencies which have none themselves, or NaN. */
    static double hertzPerUnit(HeaderSettings settings) {
        return Units.hertzPer(settings.text("funit", "frequencyunit", "frequnit", "xunit", "xaxisunit", "xaxisunits"));
    }

    /** What the lines above the present row name. */
    @Nullable
    Polarization polarization() {
        return polarization;
    }

    @Nullable
    Polarization lastPolarizationSetting() {
        return polarizationIsSetting ? polarization : null;
    }
}

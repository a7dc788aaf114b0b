package org.oatmill.format.trace;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.oatmill.format.text.Cells;
import org.oatmill.format.text.Numbers;
import org.oatmill.format.text.Tokenizer;
import org.oatmill.format.text.Units;
import org.oatmill.format.text.WrittenNumber;
import org.oatmill.sweep.Detector;
import org.oatmill.sweep.Polarization;
import org.oatmill.sweep.Sweep;
import org.oatmill.text.DateOrder;
import org.oatmill.text.Internal;
import org.oatmill.text.Words;
import org.oatmill.text.WrittenTime;

/** The named values of a file's header, by {@linkplain Cells#key key}, and what they mean whoever the maker is. */
@Internal
public final class HeaderSettings {
    private static final int MOST_KEYS = 2000;
    private static final int MOST_VALUES = 64;
    private static final int LONGEST_VALUE = 500;
    private static final Set<String> UNSET =
            Set.of("", "off", "none", "no", "0", "false", "na", "notavailable", "n", "disabled", "notapplied", "nein");
    private static final Map<String, Double> SECONDS = Map.of("", 1.0, "s", 1.0, "sec", 1.0, "ms", 1e-3, "us", 1e-6);

    /** What may already be in the levels, as a pattern of keys. */
    static final String CORRECTION = "(?:(?:amplitude|level|antenna|cable|transducer)?corrections?(?:factors?)?"
            + "|(?:antenna|transducer)factors?|af|transducers?|cableloss(?:es)?)";

    private static final Pattern APPLIED = Pattern.compile(
            CORRECTION + "(?:applied|included|enabled|active)|(?:applied|apply|include[sd]?)" + CORRECTION);
    private static final String[] SWITCHES = {
        "applycorrections", "applycorrection", "amplitudecorrections", "amplitudecorrection", "ampcor"
    };

    private final Map<String, List<String>> values = new HashMap<>();
    private @Nullable WrittenTime time;

    public HeaderSettings copy() {
        HeaderSettings copy = new HeaderSettings();
        copy.values.putAll(values);
        copy.time = time;
        return copy;
    }

    /** Takes a row of a name and its values. A later row replaces an earlier one. */
    public void put(List<String> row) {
        if (!row.isEmpty() && row.get(0).length() <= LONGEST_VALUE) {
            String key = Cells.key(row.get(0));
            if (values.size() < MOST_KEYS || values.containsKey(key)) {
                values.put(
                        key,
                        row.stream()
                                .skip(1)
                                .limit(MOST_VALUES)
                                .map(HeaderSettings::shortened)
                                .toList());
            }
        }
    }

    private static String shortened(String value) {
        return value.length() > LONGEST_VALUE ? value.substring(0, LONGEST_VALUE) : value;
    }

    public void put(String name, String value) {
        put(List.of(name, value));
    }

    public void put(String name, List<String> row) {
        put(Stream.concat(Stream.of(name), row.stream()).toList());
    }

    void remove(String key) {
        values.remove(key);
    }

    public boolean has(String key) {
        return values.containsKey(key);
    }

    /** The values of the first of the keys that has any, from the first that is not empty or dashes. */
    public List<String> values(String... keys) {
        for (String key : keys) {
            List<String> row = values.getOrDefault(key, List.of());
            for (int i = 0; i < row.size(); i++) {
                if (!StringUtils.containsOnly(row.get(i), "- ")) {
                    return row.subList(i, row.size());
                }
            }
        }
        return List.of();
    }

    /** The first value, or the empty string. */
    public String text(String... keys) {
        return Cells.at(values(keys), 0);
    }

    /** A frequency whose unit is glued to it, follows it, or is hertz; NaN if there is none. */
    public double hertz(String... keys) {
        return hertz(values(keys));
    }

    /** Every frequency in a row that has one for each range of a scan. */
    public double[] allHertz(String... keys) {
        List<String> row = values(keys);
        return IntStream.range(0, row.size())
                .mapToDouble(i -> hertz(row.subList(i, row.size())))
                .filter(Double::isFinite)
                .toArray();
    }

    /** The frequency that a row gives throughout; NaN if it gives several. */
    private double commonHertz(String... keys) {
        double[] all = allHertz(keys);
        return all.length > 0 && Arrays.stream(all).allMatch(one -> one == all[0]) ? all[0] : Double.NaN;
    }

    private static double hertz(List<String> row) {
        WrittenNumber quantity = WrittenNumber.parse(Cells.at(row, 0));
        if (quantity == null) {
            return Double.NaN;
        }
        double perUnit = Units.hertzPer(quantity.unit().isEmpty() ? Cells.at(row, 1) : quantity.unit());
        return Units.toHertz(
                quantity.value(), Double.isNaN(perUnit) && quantity.unit().isEmpty() ? 1 : perUnit);
    }

    private double seconds(String... keys) {
        List<String> row = values(keys);
        WrittenNumber quantity = WrittenNumber.parse(Cells.at(row, 0));
        if (quantity == null) {
            return Double.NaN;
        }
        String unit = Cells.key(Cells.plain(quantity.unit().isEmpty() ? Cells.at(row, 1) : quantity.unit()));
        return quantity.value() * SECONDS.getOrDefault(unit.replace('μ', 'u'), Double.NaN);
    }

    /** Files a count that a format has under a key of its own as the announced one; -1 if there is none. */
    public int count(Tokenizer in, String... keys) {
        if (text(keys).isEmpty()) {
            return -1;
        }
        int count = Numbers.count(text(keys), "points", in.line());
        in.limits().checkPoints(count, 1, in.line());
        put(Announcement.POINTS, Integer.toString(count));
        return count;
    }

    public void time(@Nullable WrittenTime value) {
        time = value;
    }

    @Nullable
    public WrittenTime time() {
        return time;
    }

    /** Sets the time from the "Date" and "Time" rows. */
    public void readTime(DateOrder order) {
        // The headings of a table, such as "Date,Frequency", are no date.
        if (String.join("", values("date")).chars().anyMatch(Character::isDigit)) {
            // A spelt-out date has commas, which may have split it.
            WrittenTime joined =
                    WrittenTime.parse(String.join(" ", values("date")) + " " + text("time", "starttime"), order);
            time = joined.date() != null
                    ? joined
                    : WrittenTime.parse(text("date") + " " + text("time", "starttime"), order);
        }
    }

    /** Copies what the header says about a trace. */
    public Sweep.Builder describe(Sweep.Builder trace) {
        double bandwidthHz = commonHertz("rbw", "resolutionbandwidth", "resolutionbw", "resbw", "ifbw", "ifbandwidth");
        trace.time(time).bandwidthHz(bandwidthHz > 0 && Double.isFinite(bandwidthHz) ? bandwidthHz : null);
        String instrument = text(
                "instrument",
                "model",
                "instrumentmodel",
                "instrumenttype",
                "modelnumber",
                "receiver",
                "analyzer",
                "analyser",
                "spectrumanalyzer",
                "spectrumanalyser",
                "emireceiver",
                "testreceiver",
                "receivermodel",
                "analyzermodel",
                "instrumentname",
                "messgerät",
                "messempfänger");
        trace.instrument(instrument.isEmpty() ? null : instrument).transducer(transducer());
        String detector = text("detector", "scandetector", "tracedetector", "detection", "detectortype");
        if (!detector.isEmpty()) {
            trace.detector(detector(detector)).setting("detector", detector);
        }
        setText(trace, "trace_mode", text("tracemode", "tracetype"));
        setText(trace, "serial", serial(instrument));
        setText(trace, "derived_on", String.join(" ", values("derivedon")));
        Polarization.parse(text("polarization", "polarisation", "pol", "antennapolarization", "antennapolarisation"))
                .ifPresent(named -> PolarizationWords.describe(trace, Set.of(named)));
        String interpolation = Cells.key(text("frequencyinterpolation", "interpolation", "xaxisscaling"));
        setText(
                trace,
                "interpolation",
                interpolation.startsWith("log") ? "log" : interpolation.startsWith("lin") ? "linear" : "");
        setText(trace, "time_zone", text("timezone"));
        setText(trace, "reference_ohm", text("referenceohm"));
        setNumber(trace, "video_bandwidth_hz", commonHertz("vbw", "videobandwidth", "videobw"));
        setNumber(trace, "step_hz", commonHertz("step", "stepsize"));
        setNumber(trace, "sweep_time_s", seconds("swt", "sweeptime"));
        setNumber(trace, "dwell_time_s", seconds("meastime", "dwelltime", "scandwelltime"));
        WrittenNumber offset = WrittenNumber.parse(text("leveloffset", "refoffset", "refleveloffset"));
        setNumber(trace, "level_offset_db", offset == null || offset.value() == 0 ? Double.NaN : offset.value());
        return trace;
    }

    /** Handhelds write it after the model, as in "FSH8 - 101234/028". */
    private String serial(String instrument) {
        String own = text("serial", "serialnumber", "serialno", "sn", "instrumentserial", "instrumentserialnumber");
        return own.isEmpty() && instrument.contains(" - ") && instrument.matches(".* - \\d{6}/\\d{3}")
                ? StringUtils.substringAfterLast(instrument, ' ')
                : own;
    }

    private @Nullable String transducer() {
        List<String> named = List.of(
                        "transducer",
                        "transducerinput1",
                        "transducerinput2",
                        "primarytransducer",
                        "secondarytransducer")
                .stream()
                .flatMap(key -> values(key).stream())
                .filter(name -> !UNSET.contains(Cells.key(name)))
                .toList();
        return named.isEmpty() ? appliedCorrections() : String.join(", ", named);
    }

    /** An analyser's amplitude corrections, which have one switch for all and may have one for each table. */
    private @Nullable String appliedCorrections() {
        List<String> tables = values.keySet().stream()
                .filter(key -> key.startsWith("correction") && key.matches("correction\\d{1,2}"))
                .sorted()
                .toList();
        List<String> on = tables.stream().filter(this::isOn).toList();
        if (!on.isEmpty() && (isOn(SWITCHES) || text(SWITCHES).isEmpty())) {
            return String.join(", ", on);
        }
        return tables.isEmpty() && isOn(SWITCHES) ? "corrections" : statedCorrections();
    }

    /** Lines such as "Antenna factor applied: yes" and "Corrections applied: antenna, cable". */
    private @Nullable String statedCorrections() {
        List<String> stated = values.keySet().stream()
                .filter(key -> APPLIED.matcher(key).matches()
                        && !Arrays.asList(SWITCHES).contains(key))
                .filter(key -> !UNSET.contains(Cells.key(text(key))))
                .sorted()
                .flatMap(key -> isOn(key) ? Stream.of("corrections") : values(key).stream())
                .filter(name -> !name.isEmpty())
                .distinct()
                .toList();
        return stated.isEmpty() ? null : String.join(", ", stated);
    }

    private boolean isOn(String... keys) {
        return List.of("on", "yes", "1", "true", "enabled").contains(Cells.key(text(keys)));
    }

    /** The unit of a table that names none itself. A correction that gives a field strength is an antenna factor. */
    public @Nullable String tableUnit() {
        String stated = Units.level(text("unit", "yunit", "yaxisunit", "yaxisunits", "levelunit", "amplitudeunit"));
        String field = String.valueOf(Units.level(text("antennaunit")));
        return stated != null
                ? stated
                : Map.of("dBuV/m", "dB/m", "dBuA/m", "dBS/m").get(field);
    }

    private static void setText(Sweep.Builder trace, String name, String value) {
        if (!value.isEmpty()) {
            trace.setting(name, value);
        }
    }

    private static void setNumber(Sweep.Builder trace, String name, double value) {
        if (Double.isFinite(value)) {
            trace.setting(name, Words.number(value, 12));
        }
    }

    /** An auto-peak trace is kept as its maxima, so it counts as peak. */
    public static Detector detector(String wording) {
        boolean minus = wording.startsWith("-") || wording.contains(" -");
        return switch (Cells.key(Cells.plain(wording)).replace("cispr", "")) {
            case "peak", "pk" -> minus ? Detector.MIN_PEAK : Detector.PEAK;
            case "maxpeak", "maxpk", "max", "autopeak", "pos", "positive", "pospeak", "positivepeak", "pluspeak" ->
                Detector.PEAK;
            case "quasipeak", "qpeak", "qp", "qpk", "qpd" -> Detector.QUASI_PEAK;
            case "average", "avg", "av", "aver", "emiaverage", "eaverage", "caverage", "cav" -> Detector.AVERAGE;
            // The CISPR detector of this name is RMS-average, which reads lower.
            case "rms", "averagerms", "avgrms" ->
                Cells.key(wording).startsWith("cispr") ? Detector.OTHER : Detector.RMS;
            case "sample", "samp", "smp" -> Detector.SAMPLE;
            case "minpeak", "min", "neg", "negative", "negpeak", "negativepeak", "minuspeak" -> Detector.MIN_PEAK;
            default -> Detector.OTHER;
        };
    }
}

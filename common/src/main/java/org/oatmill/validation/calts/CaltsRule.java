package org.oatmill.validation.calts;

import java.util.Optional;
import java.util.stream.Stream;
import org.oatmill.archive.Match;
import org.oatmill.sweep.Band;
import org.oatmill.text.Words;
import org.oatmill.yaml.Setting;

/** What a rule of the kind, and the name of one of its files, say about that file. */
record CaltsRule(Match file) {
    static final String BEFORE = "direct";
    static final String AFTER = "direct_after";
    static final String NOTED_MAXIMUM = "maximum_height_m";

    /** The standard's value. */
    private static final double RECEIVER_DB = 0.2;

    /** Empty for site attenuation. */
    Optional<ScanKind> scan() {
        String test = settings().get("test").text("");
        return Stream.of(ScanKind.values())
                .filter(kind -> Words.of(kind).equals(test))
                .findFirst();
    }

    static boolean usesMomentMethod(Setting rule) {
        return rule.get("theory").text("").equals("moment_method");
    }

    boolean usesMomentMethod() {
        return usesMomentMethod(settings());
    }

    private Setting settings() {
        return file.measurement().settings();
    }

    String name() {
        return file.measurement().name();
    }

    String position() {
        return file.value("position").orElse("centre");
    }

    /** The frequency to which the dipoles are tuned; NaN if the file must say so itself. */
    double tunedHz() {
        return file.number("frequency_mhz", Double.NaN) * 1e6;
    }

    /** Several rules, each with its own baluns, can share the band. */
    boolean isMeantFor(double frequencyHz) {
        return file.measurement()
                .band()
                .orElse(Band.ALL)
                .contains(Standard.nominal(frequencyHz).frequencyHz());
    }

    double droopCm() {
        return file.number("droop_cm", 0);
    }

    double receiverUncertaintyDb() {
        return settings().get("receiver_uncertainty_db").number(RECEIVER_DB);
    }

    boolean fixesToleranceTerm() {
        return settings().get("tolerance_uncertainty").text("").equals("fixed");
    }

    boolean lists(String balunKey) {
        return settings().get(balunKey).isPresent();
    }

    boolean hasColumn(String key) {
        return settings().get("columns").get(key).isPresent();
    }

    /** A clause for the sentence on the method; empty if nothing is assumed. */
    String assumedHeights() {
        return states("rx_height_m") ? "" : "; receive heights are not recorded and are taken to be the standard's";
    }

    boolean states(String key) {
        return file.value(key).isPresent() || hasColumn(key);
    }
}

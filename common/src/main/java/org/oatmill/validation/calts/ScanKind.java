package org.oatmill.validation.calts;

import org.oatmill.text.Words;

/** The two ways to place a maximum of site attenuation. Heights are in metres and frequencies in MHz. */
enum ScanKind {
    HEIGHT_SCAN,
    FREQUENCY_SCAN;

    /** Where the maximum lies on an ideal site. */
    double theory(CaltsTheory model) {
        return this == HEIGHT_SCAN ? model.heightOfMaximumM() : model.frequencyOfMaximumHz() / 1e6;
    }

    Setup at(Setup setup, double position) {
        return this == HEIGHT_SCAN ? setup.atHeight(position) : setup.at(position * 1e6);
    }

    double tolerance(CaltsRequirements needs, double theory) {
        return this == HEIGHT_SCAN ? needs.heightToleranceM() : theory * needs.frequencyTolerancePercent() / 100;
    }

    /** The expanded uncertainty that CISPR 16-1-5:2003 allows for the tolerances of the setup. */
    double toleranceTerm(double theory) {
        return this == HEIGHT_SCAN ? 0.025 : 0.015 * theory;
    }

    String title() {
        return Words.of(this).replace('_', ' ');
    }

    String unit() {
        return this == HEIGHT_SCAN ? "m" : "MHz";
    }

    String spell(double position) {
        return Words.number(position, this == HEIGHT_SCAN ? 3 : 1) + " " + unit();
    }
}

package org.oatmill.archive;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.oatmill.sweep.FrequencyUnit;
import org.oatmill.sweep.RepeatedTraces;
import org.oatmill.sweep.Sweep;
import org.oatmill.sweep.SweepSettings;
import org.oatmill.text.InputException;
import org.oatmill.text.Words;

/** Settles what a file leaves open from what site.yaml states, and refuses by name what neither says. */
final class StatedTraces {

    private StatedTraces() {}

    /** Whether a trace has a name, whatever the letter case and blanks; "2" also names "Trace 2". */
    static boolean isNamed(Sweep sweep, String name) {
        String own = folded(sweep.trace());
        return own.equals(folded(name)) || own.equals("trace" + folded(name));
    }

    /** Whether a sweep is one of those into which a column of a list of results was parted. */
    static boolean isListedUnder(Sweep sweep, String heading) {
        String own = sweep.settings().get(SweepSettings.LIST_COLUMN);
        return own != null && folded(own).equals(folded(heading));
    }

    /** Whether a sweep repeats the trace that {@link #isNamed} knows by a name. */
    static boolean repeats(Sweep sweep, String name) {
        return RepeatedTraces.repeats(sweep, name) || RepeatedTraces.repeats(sweep, "trace" + name);
    }

    private static String folded(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[\\s_]", "");
    }

    static Sweep named(String path, List<Sweep> sweeps, String name, String key) {
        List<Sweep> found =
                sweeps.stream().filter(sweep -> isNamed(sweep, name)).toList();
        if (found.size() != 1) {
            throw new InputException(
                    path + ": found " + names(sweeps) + ", expected one named \"" + name + "\" (key " + key + ")");
        }
        return found.get(0);
    }

    /** The forward transmission of a two-port, or the file's only trace unless that is a reflection. */
    static Optional<Sweep> obvious(List<Sweep> sweeps) {
        List<Sweep> forward = sweeps.stream()
                .filter(sweep -> sweep.trace().matches("(?i)(.*[^a-z0-9])?S21"))
                .toList();
        if (forward.size() == 1
                && sweeps.stream().noneMatch(sweep -> sweep.trace().matches("(?i).*S(31|43)"))) {
            return Optional.of(forward.get(0));
        }
        return sweeps.size() == 1 && !sweeps.get(0).trace().matches("(?i)(.*[^a-z0-9])?S(\\d)\\2")
                ? Optional.of(sweeps.get(0))
                : Optional.empty();
    }

    /** Refuses a trace whose file names another polarization than the one for which it is taken. */
    static void requirePolarization(String path, Sweep sweep, String expected, String source) {
        String own = sweep.settings().get("polarization");
        if (own != null && !own.equals(expected)) {
            throw new InputException(path + ": found polarization " + own + " in the file for \"" + sweep.trace()
                    + "\", expected " + expected + " as in " + source);
        }
    }

    static InputException unclear(String path, List<Sweep> sweeps, String key) {
        return new InputException(path + ": found " + names(sweeps) + ", and it is not clear which is meant; name it"
                + " with the key " + key);
    }

    private static String names(List<Sweep> sweeps) {
        return Words.list(
                sweeps.stream().map(sweep -> '"' + sweep.trace() + '"').toList());
    }

    static double[] frequencyHz(String path, Sweep sweep, Optional<String> statedUnit) {
        double[] axis = sweep.frequencyHz();
        if (!sweep.frequencyUnitStated()) {
            double scale = statedUnit
                    .flatMap(FrequencyUnit::hertz)
                    .orElseThrow(() -> new InputException(path
                            + ": found no frequency unit; state it with the key frequency_unit (Hz, kHz, MHz or GHz)"));
            Arrays.setAll(axis, i -> axis[i] * scale);
        }
        return axis;
    }
}

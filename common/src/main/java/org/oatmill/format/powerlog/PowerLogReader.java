package org.oatmill.format.powerlog;

import java.util.List;
import org.oatmill.format.text.FileHead;
import org.oatmill.format.text.Numbers;
import org.oatmill.format.text.Tokenizer;
import org.oatmill.format.trace.FormatReader;
import org.oatmill.format.trace.TraceCollector;
import org.oatmill.text.Internal;

/**
 * The logs of rtl_power, hackrf_sweep and soapy_power: rows of date, time, low, high and step in hertz, a sample count
 * and levels. {@link PowerLog} gathers the rows into sweeps.
 */
@Internal
public final class PowerLogReader implements FormatReader {
    static final String RTL_POWER = "rtl_power";
    static final String HACKRF_SWEEP = "hackrf_sweep";
    static final String SOAPY_POWER = "soapy_power";
    public static final List<String> FORMATS = List.of(RTL_POWER, HACKRF_SWEEP, SOAPY_POWER);

    @Override
    public List<String> formats() {
        return FORMATS;
    }

    @Override
    public boolean recognises(FileHead head) {
        for (int i = 0; i < FileHead.TOP_LINES && head.has(i); i++) {
            if (head.line(i).indexOf(':') > 0 && isRow(head.cells(i))) {
                return true;
            }
        }
        return false;
    }

    private static boolean isRow(List<String> cells) {
        if (cells.size() < 5
                || cells.get(1).indexOf(':') < 1
                || cells.get(0).chars().noneMatch(Character::isDigit)) {
            return false;
        }
        double lowHz = Numbers.orNaN(cells.get(2));
        double widthHz = Numbers.orNaN(cells.get(3)) - lowHz;
        double stepHz = Numbers.orNaN(cells.get(4));
        // A weather log has a date, a time and numbers too, but not a band of a hundred hertz or more, cut into steps.
        return lowHz >= -widthHz && widthHz >= 100 && lowHz + widthHz >= 1e4 && stepHz > 0 && stepHz <= 1.01 * widthHz;
    }

    @Override
    public void read(FileHead head, Tokenizer in, TraceCollector out) {
        in.separator(head.separator());
        new PowerLog(in, out).readAll();
    }
}

package org.oatmill.format.table;

import java.util.Arrays;
import java.util.regex.Pattern;
import org.oatmill.format.text.Cells;
import org.oatmill.format.text.Heading;
import org.oatmill.format.text.Units;
import org.oatmill.format.trace.PolarizationWords;

/** What a column holds, as its heading says. */
enum ColumnRole {
    ROW_NUMBER("no|nr|n|index|idx|point|pointno|row|step|id|unnamed0|번호"),
    /** The numbers that a receiver gives to the entries of its signal list, and to their markers and traces. */
    SIGNAL_NUMBER("sig|signal|mrk|trc"),
    POLARIZATION(PolarizationWords.KEY_WORDS + "|polar|hv|antpolhv|pol(?:ari[sz]ation|arity)?hv"),
    DETECTOR("det(?:e[ck]tor)?(?:type)?|remarks?"),
    HEIGHT("(?:antenna|ant|rx|mast|tower)?(?:height|hgt|höhe)(?:[cm]?m)?|(?:antenna|ant|mast|tower)pos(?:ition)?"),
    AZIMUTH("(?:az|azi|azimuth?|azm|turntable|tt|rotation"
            + "|(?:turn)?table(?:angle|azimuth|pos|position|degree))(?:deg.*)?"),
    /** An azimuth only beside a height or a polarization: alone it may be a phase. */
    ANGLE("angle|winkel|degrees?"),
    BANDWIDTH("rbw|resbw|ifbw|bw|bandwidth"),
    /** Before the frequency, it tells when a row was measured. */
    TIME("time|timestamp|elapsed(?:time)?|zeit"),
    VALUE("(?!)");

    private final Pattern names;

    ColumnRole(String names) {
        this.names = Pattern.compile(names);
    }

    static ColumnRole of(Heading heading) {
        if (Units.isDecibels(heading.unit())) {
            return VALUE;
        }
        String key = Cells.key(heading.name());
        if (heading.name().equals("#")) {
            return ROW_NUMBER;
        }
        ColumnRole role = Arrays.stream(values())
                .filter(one -> one.names.matcher(key).matches())
                .findFirst()
                .orElse(VALUE);
        if (role == ROW_NUMBER || role == SIGNAL_NUMBER) {
            return heading.hasLevelUnit() ? VALUE : role;
        }
        return key.isEmpty() && heading.unit().equals("deg") ? ANGLE : role;
    }
}

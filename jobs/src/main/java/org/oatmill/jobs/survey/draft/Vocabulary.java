package org.oatmill.jobs.survey.draft;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.oatmill.text.Internal;

/** The words that laboratories use in the names of their files, as regular expressions for one whole word. */
@Internal
public final class Vocabulary {
    private static final Map<String, Pattern> COMPILED = new ConcurrentHashMap<>();

    public static final Pattern AFTER = words("after|post|ende?|nach(her)?|danach|après|후");
    public static final Pattern NOISE = words("noise(floor)?|floor|\\p{L}*rausch\\p{L}*|bruit|잡음");
    public static final Pattern OFF = words("off|aus|ambient|background|umgebung\\p{L}*|hintergrund|leer\\p{L}*");

    static final Pattern DIRECT =
            words("[uv]?dire[ck]t\\p{L}*|through|thru|durch(gang|verbindung)\\p{L}*|bypass|직결|직접");
    /** These name a direct sweep only if its level agrees. */
    static final Pattern REFERENCE = words("ref(eren[cz]\\p{L}*)?|dir|norm\\p{L}*|bezug\\p{L}*|null\\p{L}*|기준");

    static final Pattern POSITION = words("cent(re|er)|ctr|mid(dle)?|front|rear|back|left|right|top|bottom"
            + "|mitte|zentrum|vorne?|hinten|links|rechts|oben|unten|avant|arrière|gauche|droite|중앙|전방|후방|좌측|우측");
    static final Pattern VALIDATION = words("nsa|validat\\p{L}*|validierung|\\p{L}*felddämpfung|\\p{L}*felddaempfung");
    static final Pattern SITE_VSWR = words("s?vswr");
    /** Methods whose rules need more than files can tell. */
    static final Pattern OTHER_METHOD = words("rsm|calts|substitution|apd");

    static final Pattern PRODUCT = words("[ed]uts?|produ[ck]t[es]?|pr(ü|ue)fling(e)?|emissions?|emissionen"
            + "|st(ö|oe)r(aussendung|feldst)\\p{L}*|prescans?|vormessung|finals?|nachmessung");
    static final Pattern STEP_OF_TEST =
            words("(pre)?scans?|finals?|vormessung|nachmessung|peak|pk|qp|avg?|max(hold)?|on|an|" + OFF.pattern());
    static final Pattern MONITORING = words("ambient|monitor\\p{L}*|background|umgebung\\p{L}*|hintergrund\\p{L}*");
    static final Pattern FACTOR = words("a?af|acf|\\p{L}*fa[ck]tor(s|en)?");
    static final Pattern CABLE = words("cables?|\\p{L}*kabel\\p{L}*|feeder|pad|attenuator|d(ä|ae)mpfungsglied");
    static final Pattern AMPLIFIER = words("(pre)?amp(lifier)?|lna|(vor)?verst(ä|ae)rker");

    /** Each entry has the names of one type of antenna. */
    static final List<Pattern> ANTENNA_TYPES = Stream.of(
                    "bi[ck]o\\p{L}*|bic|vhbb|bba",
                    "lpda?|lp|log(per\\p{L}*)?|uslp|vuslp",
                    "bilog|trilog|hybrid|vulb",
                    "dipol\\p{L}*",
                    "horn")
            .map(Vocabulary::words)
            .toList();

    private Vocabulary() {}

    /** Words in any letter case. */
    static Pattern words(String spellings) {
        return COMPILED.computeIfAbsent(
                spellings, key -> Pattern.compile(key, Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE));
    }
}

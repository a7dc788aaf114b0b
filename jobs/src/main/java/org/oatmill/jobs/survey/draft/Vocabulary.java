package org.oatmill.jobs.survey.draft;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.oatmill.text.Internal;

/** The words that laboratories use in the names of their files, as regular expressions for one whole word. */
@Internal
public final class Vocabulary {
    public static final String AFTER = "after|post|ende?|nach(her)?|danach|après|후";
    public static final String NOISE = "noise(floor)?|floor|\\p{L}*rausch\\p{L}*|bruit|잡음";
    public static final String OFF = "off|aus|ambient|background|umgebung\\p{L}*|hintergrund|leer\\p{L}*";

    static final String DIRECT = "[uv]?dire[ck]t\\p{L}*|through|thru|durch(gang|verbindung)\\p{L}*|bypass|직결|직접";
    /** These name a direct sweep only if its level agrees. */
    static final String REFERENCE = "ref(eren[cz]\\p{L}*)?|dir|norm\\p{L}*|bezug\\p{L}*|null\\p{L}*|기준";

    static final String POSITION = "cent(re|er)|ctr|mid(dle)?|front|rear|back|left|right|top|bottom"
            + "|mitte|zentrum|vorne?|hinten|links|rechts|oben|unten|avant|arrière|gauche|droite|중앙|전방|후방|좌측|우측";
    static final String VALIDATION = "nsa|validat\\p{L}*|validierung|\\p{L}*felddämpfung|\\p{L}*felddaempfung";
    static final String SITE_VSWR = "s?vswr";
    /** Methods whose rules need more than files can tell. */
    static final String OTHER_METHOD = "rsm|calts|substitution|apd";

    static final String PRODUCT = "[ed]uts?|produ[ck]t[es]?|pr(ü|ue)fling(e)?|emissions?|emissionen"
            + "|st(ö|oe)r(aussendung|feldst)\\p{L}*|prescans?|vormessung|finals?|nachmessung";
    static final String STEP_OF_TEST = "(pre)?scans?|finals?|vormessung|nachmessung|peak|pk|qp|avg?|max(hold)?|on|an|" + OFF;
    static final String MONITORING = "ambient|monitor\\p{L}*|background|umgebung\\p{L}*|hintergrund\\p{L}*";
    static final String FACTOR = "a?af|acf|\\p{L}*fa[ck]tor(s|en)?";
    static final String CABLE = "cables?|\\p{L}*kabel\\p{L}*|feeder|pad|attenuator|d(ä|ae)mpfungsglied";
    static final String AMPLIFIER = "(pre)?amp(lifier)?|lna|(vor)?verst(ä|ae)rker";

    /** Each entry has the names of one type of antenna. */
    static final List<String> ANTENNA_TYPES = List.of(
            "bi[ck]o\\p{L}*|bic|vhbb|bba", "lpda?|lp|log(per\\p{L}*)?|uslp|vuslp", "bilog|trilog|hybrid|vulb", "dipol\\p{L}*", "horn");

    private static final Map<String, Pattern> COMPILED = new ConcurrentHashMap<>();

    private Vocabulary() {}

    static boolean has(String words, String word) {
        return COMPILED.computeIfAbsent(words, key -> Pattern.compile("(?iu)" + key)).matcher(word).matches();
    }
}

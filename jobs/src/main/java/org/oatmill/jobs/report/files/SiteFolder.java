package org.oatmill.jobs.report.files;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.oatmill.archive.Sha256;
import org.oatmill.text.Internal;

/** The folder of a site's report. An id is users' text, so only a harmless one is used as it is. */
@Internal
public final class SiteFolder {
    public static final String INDEX = "index.html";

    private static final int LONGEST_BYTES = 200;

    private SiteFolder() {}

    /** The address of a site's page, from the index. */
    public static String link(String siteId) {
        String name = of(siteId).substring("sites/".length());
        return "sites/" + URLEncoder.encode(name, StandardCharsets.UTF_8).replace("+", "%20") + "/" + INDEX;
    }

    public static String of(String siteId) {
        String harmless = siteId.replaceAll("[^\\p{L}\\p{M}\\p{N}_. -]|^[. ]|[. ]$", "_");
        boolean reservedOnWindows = harmless.matches("(?i)(con|prn|aux|nul|com\\d|lpt\\d)(\\..*)?");
        if (harmless.equals(siteId)
                && !reservedOnWindows
                && siteId.getBytes(StandardCharsets.UTF_8).length <= LONGEST_BYTES) {
            return "sites/" + siteId;
        }
        int end = harmless.offsetByCodePoints(0, Math.min(40, harmless.codePointCount(0, harmless.length())));
        return "sites/" + harmless.substring(0, end).replace('.', '_') + "~"
                + Sha256.of(List.of(siteId)).substring(0, 8);
    }
}

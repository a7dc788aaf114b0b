package org.oatmill.jobs.report.page;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;
import org.oatmill.archive.Sha256;

/** The style sheet and the script that a page carries inline. Neither holds any of the users' text. */
record Assets(String style, String script) {
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/";
    private static final String OWN = "/org/oatmill/jobs/report/";
    private static final String STYLE = read(UPLOT + "dist/uPlot.min.css") + "\n" + own("screen.css", "print.css");

    /** uPlot is told of at least two pixels to the point, so that its canvases are sharp on paper too. */
    private static final String SCRIPT = "/*! uPlot\n" + read(UPLOT + "LICENSE") + "*/\n"
            + "window.devicePixelRatio = Math.max(2, window.devicePixelRatio);\n"
            + read(UPLOT + "dist/uPlot.iife.min.js") + "\n(() => {\n'use strict';\n"
            + own("axes.js", "paint.js", "hover.js", "legend.js", "chart.js", "table.js", "page.js") + "})();\n";

    static Assets of(Page.Head head) {
        String foot = "Oatmill report " + head.reportId() + (head.simulated().isEmpty() ? "" : " · SIMULATED DATA");
        return new Assets(STYLE + "@page { @bottom-left { content: \"" + foot + "\"; } }\n", SCRIPT);
    }

    /** The Content-Security-Policy: this style and this script, and no request of any kind. */
    String policy() {
        return "default-src 'none'; img-src data:; base-uri 'none'; form-action 'none'; style-src " + hash(style)
                + "; script-src " + hash(script);
    }

    private static String hash(String content) {
        byte[] hash = Sha256.digest().digest(content.getBytes(StandardCharsets.UTF_8));
        return "'sha256-" + Base64.getEncoder().encodeToString(hash) + "'";
    }

    private static String own(String... names) {
        return Stream.of(names).map(name -> read(OWN + name)).collect(Collectors.joining("\n"));
    }

    /** A browser hashes inline text after it has dropped carriage returns. */
    private static String read(String resource) {
        try {
            // On an executor, IOUtils is Spark's, and its own class loader does not see these files.
            return IOUtils.toString(Assets.class.getResource(resource), StandardCharsets.UTF_8)
                    .replace("\r", "");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

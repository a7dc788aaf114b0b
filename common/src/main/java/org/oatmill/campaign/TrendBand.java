package org.oatmill.campaign;

import org.oatmill.compliance.Result;
import org.oatmill.sweep.Curve;
import org.oatmill.table.Row;
import org.oatmill.text.Internal;
import org.oatmill.text.Words;

/** One of the fixed bands in which the table {@code bands} condenses the points of every kind. */
public record TrendBand(double startHz, double stopHz) {
    private static final double[] EDGES_HZ = {0, 30e6, 100e6, 200e6, 500e6, 1e9, 3e9, 6e9, 18e9, Double.NaN};

    /** An edge belongs to the band above it, unless it is the top of what was measured. */
    public static TrendBand of(double frequencyHz, boolean top) {
        int band = EDGES_HZ.length - 2;
        while (band > 0 && (Curve.same(frequencyHz, EDGES_HZ[band]) ? top : frequencyHz < EDGES_HZ[band])) {
            band--;
        }
        return new TrendBand(EDGES_HZ[band], EDGES_HZ[band + 1]);
    }

    /** A new row of the table, which names this band and the campaign. */
    @SuppressWarnings("deprecation") // the released way to a kind
    public Row row(Campaign campaign, Findings findings) {
        return row(campaign, findings.result());
    }

    /** The same for a kind that has the campaign's result. */
    @Internal
    public Row row(Campaign campaign, Result result) {
        CampaignMethod method = campaign.method();
        return result.row("bands")
                .set("quantity", method.title() + (method.judgedColumn().equals("deviation_db") ? " deviation" : ""))
                .set("date", campaign.firstDate().orElse(null))
                .set("band", name())
                .set("start_hz", startHz)
                .set("stop_hz", stopHz);
    }

    private String name() {
        if (startHz == 0) {
            return "below " + Words.mhz(stopHz);
        }
        if (Double.isNaN(stopHz)) {
            return "above " + Words.number(startHz / 1e9) + " GHz";
        }
        return startHz < 1e9
                ? Words.mhz(startHz, stopHz)
                : Words.number(startHz / 1e9) + "–" + Words.number(stopHz / 1e9) + " GHz";
    }
}

package org.oatmill.jobs.kind;

import java.util.Comparator;
import java.util.List;
import java.util.ServiceLoader;
import org.oatmill.archive.MeasurementKind;
import org.oatmill.campaign.CampaignMethod;
import org.oatmill.jobs.report.page.Chart;
import org.oatmill.jobs.report.section.SiteResults;
import org.oatmill.text.InputException;
import org.oatmill.text.Internal;
import org.oatmill.text.Words;

/** The measurement kinds, as {@code META-INF/services/org.oatmill.jobs.kind.KindView} lists them, one line each. */
@Internal
public final class Kinds {
    private static final List<KindView> VIEWS =
            ServiceLoader.load(KindView.class, KindView.class.getClassLoader()).stream()
                    .map(ServiceLoader.Provider::get)
                    .toList();

    private Kinds() {}

    public static List<KindView> views() {
        return VIEWS;
    }

    public static List<MeasurementKind> all() {
        return VIEWS.stream().map(KindView::kind).toList();
    }

    public static List<CampaignMethod> campaignMethods() {
        return all().stream()
                .filter(CampaignMethod.class::isInstance)
                .map(CampaignMethod.class::cast)
                .toList();
    }

    /** The method that a row of a table names. */
    public static CampaignMethod method(String kind) {
        return campaignMethods().stream()
                .filter(method -> method.name().equals(kind))
                .findFirst()
                .orElseThrow(() -> new InputException("found results of the kind " + kind
                        + ", which this Oatmill does not know; oatmill run makes the tables anew"));
    }

    public static String title(String kind) {
        return Words.capitalized(method(kind).title());
    }

    /** The value by which a point is judged. */
    public static Chart.Axis axis(String kind) {
        return new Chart.Axis(method(kind).judgedColumn().equals("deviation_db") ? "Deviation" : title(kind), "dB");
    }

    /** The most urgent first. */
    public static List<KindView.Concern> concerns(SiteResults results) {
        return VIEWS.stream()
                .flatMap(view -> view.concerns(results).stream())
                .filter(concern -> !concern.sentences().isEmpty())
                .sorted(Comparator.comparingInt(KindView.Concern::rank))
                .toList();
    }

    public static List<KindView.KeyFigure> keyFigures() {
        return VIEWS.stream().flatMap(view -> view.keyFigures().stream()).toList();
    }
}

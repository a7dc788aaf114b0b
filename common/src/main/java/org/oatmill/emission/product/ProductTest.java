package org.oatmill.emission.product;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.oatmill.archive.ArchiveFile;
import org.oatmill.archive.Match;
import org.oatmill.archive.Site;
import org.oatmill.archive.SweepSet;
import org.oatmill.evidence.MeasuredFiles;
import org.oatmill.finding.Code;
import org.oatmill.finding.Flaw;
import org.oatmill.table.Row;

/**
 * The files of one test of a product.
 *
 * @param readings the files with the product on, of any rule and readable or not
 * @param ambient the files with the product off that pair with some reading
 * @param unused the flaws of files that seem to belong to the test, but cannot be used
 * @param ignored the files that would be readings if site.yaml did not ignore them
 * @param earlier the product's earlier tests that may have measured more than this one, oldest first
 */
public record ProductTest(
        Site site,
        String name,
        List<Match> readings,
        List<Match> ambient,
        List<Flaw> unused,
        List<Match> ignored,
        List<ProductTest> earlier)
        implements MeasuredFiles, Serializable {

    /** A test that stands alone, with the causes for which some files that seem to belong to it cannot be used. */
    public ProductTest(Site site, String name, List<Match> readings, List<Match> ambient, List<String> strays) {
        this(site, name, readings, ambient, unplaced(strays), List.of(), List.of());
    }

    private static List<Flaw> unplaced(List<String> causes) {
        return causes.stream().map(Code.FILE_UNPLACED::flaw).toList();
    }

    /** The same test, as a retest of some others. */
    ProductTest after(List<ProductTest> others) {
        return new ProductTest(site, name, readings, ambient, unused, ignored, List.copyOf(others));
    }

    /** Why some files that seem to belong to the test cannot be used. */
    public List<String> strays() {
        return unused.stream().map(Flaw::text).toList();
    }

    /** The files whose sweeps the evaluation needs, by path. */
    public Map<String, ArchiveFile> files() {
        Map<String, ArchiveFile> files = new TreeMap<>();
        Stream.of(readings, ambient, ignored)
                .flatMap(List::stream)
                .forEach(match -> files.put(match.path(), match.file()));
        earlier.forEach(test -> files.putAll(test.files()));
        return files;
    }

    /** Judges the test. The first row is that of emission_tests; none bears on its site's verdict. */
    public List<Row> evaluate(SweepSet sweeps, SiteRecord record) {
        return new TestEvaluation(this, sweeps, record).rows();
    }

    @Override
    public List<Match> companions() {
        return ambient;
    }

    @Override
    public List<Match> companions(Match reading, String role) {
        return ambient.stream().filter(reading::pairsWith).toList();
    }
}

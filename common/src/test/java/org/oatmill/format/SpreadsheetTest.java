package org.oatmill.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.poi.hssf.usermodel.HSSFFormulaEvaluator;
import org.apache.poi.hssf.usermodel.HSSFSheet;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.oatmill.sweep.Sweep;

class SpreadsheetTest {
    private static final String SHEET = "xl/worksheets/sheet1.xml";
    private static final String TABLE = "\tDate:\t@45376\n\n\tFrequency (MHz)\tAF (dB/m)\n\t30\t18.5\n\t1000.5\t24\n";

    @Test
    void readsATableThatStartsAnywhere() {
        Sweep sweep = new Xlsx()
                .sheet("Cover", "Simulated certificate")
                .sheet("Data", TABLE)
                .read()
                .whole("correction_table")
                .only();
        assertThat(sweep.trace()).isEqualTo("AF");
        assertThat(sweep.unit()).isEqualTo("dB/m");
        assertThat(sweep.frequencyHz()).containsExactly(30e6, 1000.5e6);
        assertThat(sweep.level()).containsExactly(18.5, 24);
        assertThat(sweep.time().date()).isEqualTo(LocalDate.of(2024, 3, 25));
    }

    @Test
    void countsDaysFrom1904WhereTheWorkbookSaysSo() {
        Xlsx book = new Xlsx()
                .sheet("Data", TABLE)
                .replace("xl/workbook.xml", "<workbookPr/>", "<workbookPr date1904=\"1\"/>");
        assertThat(book.read().only().time().date()).isEqualTo(LocalDate.of(2028, 3, 26));
    }

    @Test
    void namesTracesAfterTheirSheetsAndLeavesHiddenOnesOut() {
        Xlsx book = new Xlsx().sheet("H", TABLE).sheet("V", TABLE).sheet("Old", TABLE);
        book.replace("xl/workbook.xml", "name=\"Old\"", "name=\"Old\" state=\"hidden\"");
        assertThat(book.read().names()).containsExactly("H AF", "V AF");
    }

    @Test
    void takesTheStoredResultOfAFormulaAndTheTextOfRichStrings() {
        Xlsx book = new Xlsx()
                .sheet("Data", TABLE)
                .replace(SHEET, "<v>18.5</v>", "<f>37/2</f><v>18.5</v>")
                .replace(SHEET, "><v>24</v>", " t=\"e\"><v>#DIV/0!</v>")
                .replace(
                        "xl/sharedStrings.xml",
                        "<t>AF (dB/m)</t>",
                        "<r><t>AF </t></r><r><t>(dB/m)</t></r><rPh><t>x</t></rPh>");
        assertThat(book.read().trace("AF").level()).containsExactly(18.5, Double.NaN);
    }

    @Test
    void readsAnInstrumentsExportWhetherOrNotItWasSplitIntoColumns() {
        String text = Samples.RS_TRACE.text();
        for (String sheet : new String[] {text, text.replace(';', '\t')}) {
            assertThat(new Xlsx().sheet("1", sheet).read().whole("rs_dat").contents())
                    .isEqualTo(Samples.RS_TRACE.read().contents());
        }
    }

    @Test
    void aFaultNamesSheetAndRow() {
        new Xlsx()
                .sheet("H", TABLE)
                .sheet("V", TABLE.replace("24", "n.m"))
                .read()
                .rejected("table", 5, "sheet \"V\"", "n.m");
    }

    @Test
    void refusesWhatUnpacksToTooMuch() {
        byte[] bytes = new Xlsx()
                .sheet("Data", TABLE)
                .replace(SHEET, "<sheetData>", " ".repeat(100_000) + "<sheetData>")
                .bytes();
        assertThat(bytes.length).isLessThan(5000);
        ReadResult result =
                Read.of("x", bytes, new ReadLimits(1000, 1000, 50_000)).result();
        assertThat(result.state()).isEqualTo(FileState.REJECTED);
        assertThat(result.reason()).contains("50000", "--max-unpacked-bytes");
    }

    @Test
    void refusesEntityDefinitions() {
        Xlsx book = new Xlsx()
                .sheet("Data", TABLE)
                .replace(SHEET, "<worksheet>", "<!DOCTYPE w [<!ENTITY a \"7\">]><worksheet>")
                .replace(SHEET, "18.5", "&a;");
        assertThat(book.read().result().reason()).contains("DOCTYPE");
    }

    @Test
    void aCutWorkbookIsRejectedAndAnotherZipSkipped() {
        Xlsx book = new Xlsx().sheet("Data", TABLE);
        ReadResult cut = Read.of("x.xlsx", Arrays.copyOf(book.bytes(), 700)).result();
        assertThat(cut.state()).isEqualTo(FileState.REJECTED);
        assertThat(cut.reason()).contains("cut zip");
        book.parts().remove("xl/workbook.xml");
        book.read().skipped("zip file");
        book.parts().put("content.xml", "<document/>");
        book.read().skipped("save its table as xlsx or CSV");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"<f>37/2</f>", "<f>37/2</f><v></v>", "<f>37/2</f><v>0</v>", "<f t=\"shared\" si=\"0\"/><v>0</v>"
            })
    void aFormulaThatWasNeverCalculatedIsRefused(String cell) {
        awaitingCalculation(cell).read().rejected("table", 4, "column C", "never calculated", "save it");
    }

    @Test
    void aResultThatWasStoredCounts() {
        Read given = awaitingCalculation("<f>37/2</f><v>18.5</v>").read();
        Read zero = new Xlsx()
                .sheet("Data", TABLE)
                .replace(SHEET, "<v>18.5</v>", "<f>1-1</f><v>0</v>")
                .read();

        assertThat(given.only().level()).containsExactly(18.5, 24);
        assertThat(given.note()).contains("stored results");
        assertThat(zero.only().level()).containsExactly(0, 24);
    }

    @Test
    void aZeroInManualModeCountsOnlyIfItWasCalculatedOnSaving() {
        String flag = "fullCalcOnLoad=\"1\"";
        awaitingCalculation("<f>37/2</f><v>0</v>")
                .replace("xl/workbook.xml", flag, "calcMode=\"manual\" calcOnSave=\"0\"")
                .read()
                .rejected("table", 4, "never calculated");
        Read saved = awaitingCalculation("<f>1-1</f><v>0</v>")
                .replace("xl/workbook.xml", flag, "calcMode=\"manual\"")
                .read();
        assertThat(saved.only().level()).containsExactly(0, 24);
    }

    @Test
    void anArrayFormulaHoldsForItsRangeAndNoFurther() {
        String formula = "<f t=\"array\" ref=\"%s\">B4:B5</f><v>18.5</v>";
        awaitingCalculation(formula.formatted("C4:C5"))
                .replace(SHEET, "<v>24</v>", "<v>0</v>")
                .read()
                .rejected("table", 5, "column C", "never calculated");
        Read beside = awaitingCalculation(formula.formatted("C4:D4"))
                .replace(SHEET, "<v>24</v>", "<v>0</v>")
                .read();
        assertThat(beside.only().level()).containsExactly(18.5, 0);
    }

    private static Xlsx awaitingCalculation(String cell) {
        return new Xlsx()
                .sheet("Data", TABLE)
                .replace(SHEET, "<v>18.5</v>", cell)
                .replace("xl/workbook.xml", "</sheets>", "</sheets><calcPr fullCalcOnLoad=\"1\"/>");
    }

    @Test
    void anEmptyLastCellIsMissing() {
        assertThat(new Xlsx().sheet("Data", TABLE + "\t2000\n").read().only().level())
                .containsExactly(18.5, 24, Double.NaN);
    }

    @Test
    void mergedCellsHoldForTheirRowsAndColumns() {
        Read read = new Xlsx()
                .sheet(
                        "Data",
                        "Antenna 7\t1\t2\nFrequency (MHz)\tPol\tAF (dB/m)\n\t\t3"
                                + " m\t10 m\n30\tH\t1\t2\n40\t\t3\t4\n30\tV\t5\t6\n40\t\t7\t8\n")
                .replace(
                        SHEET,
                        "</sheetData>",
                        Stream.of("A1:D1", "A2:A3", "C2:D2", "B4:B5", "B6:B7")
                                .map(range -> "<mergeCell ref=\"" + range + "\"/>")
                                .collect(Collectors.joining("", "</sheetData><mergeCells>", "</mergeCells>")))
                .read();

        assertThat(read.trace("AF 3 m H").level()).containsExactly(1, 3);
        assertThat(read.trace("AF 10 m V").level()).containsExactly(6, 8);
    }

    @Test
    void escapedCharactersAreDecoded() {
        Xlsx book = new Xlsx().sheet("Data", TABLE.replace("AF ", "AF_x000D_a_x005F_x0041_b "));

        assertThat(book.read().names()).containsExactly("AF a_x0041_b");
    }

    @ParameterizedTest
    @ValueSource(ints = {31, 55, 81})
    void koreanAndThaiDateFormatsAreDates(int builtIn) {
        Xlsx book = new Xlsx().sheet("Data", TABLE).replace("xl/styles.xml", "14", "" + builtIn);

        assertThat(book.read().only().time().date()).isEqualTo(LocalDate.of(2024, 3, 25));
    }

    @Test
    void partsAreFoundByTheirRelationships() {
        Xlsx book = new Xlsx().sheet("Data", TABLE);
        for (String name : List.copyOf(book.parts().keySet())) {
            book.parts()
                    .put(
                            name.replace("xl/", "Data/").replace("workbook", "main"),
                            book.parts().remove(name));
        }
        book.parts()
                .put(
                        "_rels/.rels",
                        "<Relationships><Relationship Type=\"a/officeDocument\""
                                + " Target=\"/data/main.xml\"/></Relationships>");

        assertThat(book.read().only().level()).containsExactly(18.5, 24);
    }

    @Test
    void readsOpenDocument() {
        String rows = "<table-row number-rows-repeated='2'><table-cell number-columns-repeated='1024'/></table-row>"
                + "<table-row><table-cell><p>Date</p></table-cell><table-cell date-value='2024-03-25'/></table-row>"
                + "<table-row><table-cell><p>f<s/>(MHz)</p><annotation><p>or kHz</p></annotation></table-cell>"
                + "<table-cell><p>A</p></table-cell><table-cell><p>B</p></table-cell></table-row>"
                + "<table-row><table-cell value='30'/><table-cell value='1.25' number-columns-repeated='2'><p>1,3</p>"
                + "</table-cell></table-row><table-row><table-cell value='40'/>"
                + "<table-cell formula='1/0' value='0'><p>#DIV/0!</p></table-cell><table-cell value='2'/></table-row>";
        Xlsx book = new Xlsx();
        book.parts().clear();
        book.parts().put("content.xml", "<spreadsheet><table name='1'>" + rows + "</table></spreadsheet>");

        Read read = book.read();

        assertThat(read.trace("A").level()).containsExactly(1.25, Double.NaN);
        assertThat(read.trace("B").level()).containsExactly(1.25, 2);
        assertThat(read.trace("B").frequencyHz()).containsExactly(30e6, 40e6);
        assertThat(read.trace("B").time().date()).isEqualTo(LocalDate.of(2024, 3, 25));
        book.replace("content.xml", "value='2'", "formula='1+1'").read().rejected("table", 6, "never calculated");
    }

    @Test
    void readsExcel97() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (HSSFWorkbook book = new HSSFWorkbook()) {
            HSSFSheet sheet = book.createSheet("Data");
            sheet.createRow(1).createCell(0).setCellValue("Frequency (MHz)");
            sheet.getRow(1).createCell(1).setCellValue("AF (dB/m)");
            for (int row = 2; row < 4; row++) {
                sheet.createRow(row).createCell(0).setCellValue(15.0 * row);
                sheet.getRow(row).createCell(1).setCellFormula("A" + (row + 1) + "/2");
            }
            HSSFFormulaEvaluator.evaluateAllFormulaCells(book);
            book.write(bytes);
        }

        Sweep sweep =
                Read.of("a.xls", bytes.toByteArray()).whole("correction_table").only();

        assertThat(sweep.frequencyHz()).containsExactly(30e6, 45e6);
        assertThat(sweep.level()).containsExactly(15, 22.5);
        assertThat(Read.of("a.xls", Arrays.copyOf(bytes.toByteArray(), 900))
                        .result()
                        .state())
                .isEqualTo(FileState.REJECTED);
    }
}

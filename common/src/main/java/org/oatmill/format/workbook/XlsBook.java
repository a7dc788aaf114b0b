package org.oatmill.format.workbook;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.apache.poi.hssf.usermodel.HSSFSheet;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.SheetVisibility;
import org.apache.poi.ss.util.CellRangeAddress;
import org.oatmill.format.text.Limits;

/** The sheets of an .xls file of Excel 97 or later, read by Apache POI. */
final class XlsBook {
    private XlsBook() {}

    /** Throws whatever POI throws for a file that is damaged, encrypted or of another kind. */
    static List<Sheet> sheets(byte[] bytes, Limits limits) throws IOException {
        SizeAllowance room = new SizeAllowance(limits);
        List<Sheet> sheets = new ArrayList<>();
        try (HSSFWorkbook book = new HSSFWorkbook(new ByteArrayInputStream(bytes), false)) {
            for (int index = 0; index < book.getNumberOfSheets(); index++) {
                HSSFSheet cells = book.getSheetAt(index);
                Sheet sheet = new Sheet(
                        cells.getSheetName(), book.getSheetVisibility(index) != SheetVisibility.VISIBLE, room);
                boolean from1904 = book.getInternalWorkbook().isUsing1904DateWindowing();
                cells.forEach(
                        row -> row.forEach(cell -> add(sheet, cell, from1904, cells.getForceFormulaRecalculation())));
                for (CellRangeAddress range : cells.getMergedRegions()) {
                    sheet.merge(
                            range.getFirstRow() + 1,
                            range.getFirstColumn() + 1,
                            range.getLastRow() + 1,
                            range.getLastColumn() + 1);
                }
                sheets.add(sheet);
            }
        }
        return sheets;
    }

    private static void add(Sheet sheet, Cell cell, boolean from1904, boolean awaitsCalculation) {
        int row = cell.getRowIndex() + 1;
        int column = cell.getColumnIndex() + 1;
        boolean formula = cell.getCellType() == CellType.FORMULA;
        switch (formula ? cell.getCachedFormulaResultType() : cell.getCellType()) {
            case NUMERIC -> {
                double value = cell.getNumericCellValue();
                CellStyle style = cell.getCellStyle();
                boolean isDate = XlsxBook.isDateId(Integer.toString(style.getDataFormat()))
                        || XlsxBook.isDateCode(String.valueOf(style.getDataFormatString()));
                String date = isDate ? Sheet.date(value, from1904) : null;
                if (formula && value == 0 && awaitsCalculation) {
                    sheet.uncalculated(row, column);
                } else if (date != null) {
                    sheet.text(row, column, date);
                } else {
                    sheet.number(
                            row,
                            column,
                            Double.isFinite(value)
                                    ? BigDecimal.valueOf(value)
                                            .stripTrailingZeros()
                                            .toPlainString()
                                    : "#N/A");
                }
            }
            case STRING -> {
                // Programs that cannot calculate store an empty text, which the formula has no way to give.
                if (formula
                        && cell.getStringCellValue().isEmpty()
                        && !cell.getCellFormula().matches(".*[\"!].*|\\$?[A-Z]+\\$?\\d+")) {
                    sheet.uncalculated(row, column);
                } else {
                    sheet.text(row, column, cell.getStringCellValue());
                }
            }
            case BOOLEAN -> sheet.text(row, column, cell.getBooleanCellValue() ? "TRUE" : "FALSE");
            case ERROR -> sheet.text(row, column, "#N/A");
            default -> {}
        }
    }
}

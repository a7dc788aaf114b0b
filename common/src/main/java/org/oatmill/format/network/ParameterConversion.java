package org.oatmill.format.network;

import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * Converts Z, Y, H and G parameters to S parameters against real reference resistances.
 *
 * <p>With v = V/√R and i = I√R at each port, the waves are a = (v + i)/2 and b = (v - i)/2. A normalised matrix P takes
 * one of v and i at each port and gives the other, so S = D (I - 2 (P + I)⁻¹), where the diagonal matrix D is +1 at
 * ports whose current is taken (all of Z, port 1 of H, port 2 of G) and -1 at the others.
 */
final class ParameterConversion {
    private ParameterConversion() {}

    /**
     * Converts in place. Where P + I is singular the values become missing.
     *
     * @param parameter one of z, y, h and g
     * @param referenceOhm for each port; all 1 for parameters that are normalised already
     * @param first the first number of each pair, by matrix element (row by row) and then by frequency; becomes the
     *     real part of S
     * @param second the second number of each pair; becomes the imaginary part
     */
    static void convert(char parameter, double[] referenceOhm, ComplexForm form, double[][] first, double[][] second) {
        int n = referenceOhm.length;
        double[] sign = new double[n];
        double[] scale = new double[n];
        for (int port = 0; port < n; port++) {
            boolean takesCurrent = parameter == 'z' || parameter == (port == 0 ? 'h' : 'g');
            sign[port] = takesCurrent ? 1 : -1;
            scale[port] = Math.pow(referenceOhm[port], -sign[port] / 2);
        }
        // A + jB is inverted as the real matrix [[A, -B], [B, A]].
        RealMatrix sum = MatrixUtils.createRealMatrix(2 * n, 2 * n);
        for (int point = 0; point < first[0].length; point++) {
            for (int k = 0; k < n * n; k++) {
                int row = k / n;
                int column = k % n;
                double factor = scale[row] * scale[column];
                double real = factor * form.real(first[k][point], second[k][point]) + (row == column ? 1 : 0);
                double imaginary = factor * form.imaginary(first[k][point], second[k][point]);
                sum.setEntry(row, column, real);
                sum.setEntry(n + row, n + column, real);
                sum.setEntry(row, n + column, -imaginary);
                sum.setEntry(n + row, column, imaginary);
            }
            DecompositionSolver solver = new LUDecomposition(sum).getSolver();
            RealMatrix inverse = solver.isNonSingular() ? solver.getInverse() : sum.scalarMultiply(Double.NaN);
            for (int k = 0; k < n * n; k++) {
                int row = k / n;
                int column = k % n;
                first[k][point] = sign[row] * ((row == column ? 1 : 0) - 2 * inverse.getEntry(row, column));
                second[k][point] = sign[row] * -2 * inverse.getEntry(n + row, column);
            }
        }
    }
}

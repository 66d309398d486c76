// Save this as Adapter.java, and run it with Java 17 or later. The jar is where Debian has Apache Commons Math:
//   export CLASSPATH=.:/usr/share/java/commons-math3.jar && javac Adapter.java && npx eigencheck run --target "exec:java Adapter"
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;

public class Adapter {
  record Pairs(double[] values, double[][] vectors) {}

  /** Replace this with a call of your solver. Return the values and the vectors, or throw. */
  static Pairs solve(double[][] matrix) throws Exception {
    var pairs = new EigenDecomposition(MatrixUtils.createRealMatrix(matrix));
    return new Pairs(pairs.getRealEigenvalues(), pairs.getV().getData());
  }

  /** What the solver promises. eigencheck's docs/ports.md has all the conventions. */
  static final String[] CONVENTIONS = {
    "name Commons Math",
    "vectors columns", // or rows
    "order descending", // or ascending, or any
    "precisions d", // or s, if it computes with floats
    // "accuracy 1e-8", // if it promises less than full precision
  };

  // The rest is the protocol of eigencheck's docs/protocol.md. A number is the 16 hexadecimal digits of its bits.

  static String encode(double[]... rows) {
    var text = new StringBuilder();
    for (double[] row : rows)
      for (double x : row) text.append(' ').append(HexFormat.of().toHexDigits(Double.doubleToRawLongBits(x)));
    return text.toString();
  }

  static String reply(Map<String, String[]> call) {
    int n = Integer.parseInt(call.get("order")[1]);
    var matrix = new double[n][n];
    for (int k = 0; k < n * n; k++)
      matrix[k / n][k % n] = Double.longBitsToDouble(HexFormat.fromHexDigitsToLong(call.get("matrix")[k + 1]));
    try {
      Pairs pairs = solve(matrix);
      return "values" + encode(pairs.values) + "\nvectors" + encode(pairs.vectors);
    } catch (Throwable failure) {
      return "error " + failure.toString().replaceAll("\\s+", " ");
    }
  }

  public static void main(String[] arguments) throws IOException {
    // Standard output is kept for the protocol, and what the solver prints goes to standard error.
    var out = System.out;
    System.setOut(System.err);
    out.println("eigencheck 1\nroutines eigh\n" + String.join("\n", CONVENTIONS) + "\nend");
    var input = new BufferedReader(new InputStreamReader(System.in));
    var call = new HashMap<String, String[]>();
    for (String line; (line = input.readLine()) != null; ) {
      String[] words = line.split(" ");
      call.put(words[0], words);
      if (words[0].equals("end")) out.println(reply(call) + "\nend");
    }
  }
}

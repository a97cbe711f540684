package org.sonde.engine.table;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Pattern;

/** What a spreadsheet's summary row holds for each column. */
enum Statistic {
  MEAN("mean"),
  SUM("sum"),
  SAMPLE_DEVIATION("standard deviation"),
  POPULATION_DEVIATION("standard deviation"),
  SAMPLE_VARIANCE("variance"),
  POPULATION_VARIANCE("variance"),
  COUNT("count"),
  MINIMUM("minimum"),
  MAXIMUM("maximum"),
  MEDIAN("median");

  private static final Pattern ACCENTS = Pattern.compile("\\p{M}");
  private static final Pattern NAMES =
      Pattern.compile(
          "(?:(?:grand|overall|column|arithmetic) )?(?:"
              + "averages?|avg|means?|mittel(?:wert)?|durchschnitt|moyenne|media|promedio|gemiddelde"
              + "|medel(?:varde)?|keskiarvo|srednia|prumer|ortalama|среднее|срзнач|平均[值値]?"
              + "|(?:sub)?tota(?:ls?|le|al)|sum(?:me|ma|a)?|somm[ea]|soma|gesamt(?:ergebnis)?|razem"
              + "|toplam|итого|всего|сумма|合[計计]|总计"
              + "|sd|std?\\.? ?dev(?:\\.?[ps])?|std|standard deviation|stabw|standardabweichung"
              + "|ecart.?type|desvest|desviacion estandar|var|varian(?:ce|z|za)|count|anzahl"
              + "|m(?:in|ax)(?:imum|imo)?|massimo|мин(?:имум)?|макс(?:имум)?|最[大小][值値]?"
              + "|median[ea]?|медиана|中央値|中位数"
              + ")(?: values?)?[.:]?(?: ?\\(.*\\))?");

  private final String noun;

  Statistic(String noun) {
    this.noun = noun;
  }

  /** Whether a cell is the name of a statistic, in one of the languages that spreadsheets use. */
  static boolean isNamedBy(String cell) {
    String bare = ACCENTS.matcher(Normalizer.normalize(cell, Normalizer.Form.NFKD)).replaceAll("");
    return NAMES.matcher(bare.toLowerCase(Locale.ROOT)).matches();
  }

  String noun() {
    return noun;
  }

  /** Whether it picks one of the values, which a real run may well repeat. */
  boolean picks() {
    return this == MINIMUM || this == MAXIMUM || this == MEDIAN;
  }

  /** Its value for at least two numbers, in ascending order. */
  double of(double[] sorted) {
    int n = sorted.length;
    return switch (this) {
      case MEAN -> SUM.of(sorted) / n;
      case SUM -> Arrays.stream(sorted).sum();
      case SAMPLE_DEVIATION -> Math.sqrt(SAMPLE_VARIANCE.of(sorted));
      case POPULATION_DEVIATION -> Math.sqrt(POPULATION_VARIANCE.of(sorted));
      case SAMPLE_VARIANCE -> POPULATION_VARIANCE.of(sorted) * n / (n - 1);
      case POPULATION_VARIANCE -> {
        double mean = MEAN.of(sorted);
        yield Arrays.stream(sorted).map(value -> (value - mean) * (value - mean)).sum() / n;
      }
      case COUNT -> n;
      case MINIMUM -> sorted[0];
      case MAXIMUM -> sorted[n - 1];
      case MEDIAN -> (sorted[(n - 1) / 2] + sorted[n / 2]) / 2;
    };
  }
}

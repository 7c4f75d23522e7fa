package io.mibridge.mapping.expr;

import io.mibridge.mapping.value.Value;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An expression that some vendor profiles replace. */
public record ByProfile(Profiles profiles, Map<String, Expr> variants, Expr standard)
    implements Expr {
  /** For a leaf that a profile lacks. */
  public static final Expr NOTHING = (row, reading) -> null;

  @Override
  public @Nullable Value evaluate(Row row, Reading reading) {
    return choose(reading).evaluate(row, reading);
  }

  /** The variant for the device that is being read. */
  public Expr choose(Reading reading) {
    List<String> lineage = profiles.of(reading);
    if (lineage == null) {
      return NOTHING;
    }
    for (String profile : lineage) {
      Expr variant = variants.get(profile);
      if (variant != null) {
        return variant;
      }
    }
    return standard;
  }
}

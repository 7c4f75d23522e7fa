package io.mibridge.mapping.data;

import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.WireType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The known cells of one column, in index order. Immutable and compact: numbers of one type sit in
 * a primitive array, and columns that were walked together share their indexes and times.
 */
public final class Column {
  /** Before every reading of the clock. */
  public static final long NEVER = 0;

  public static final Column UNKNOWN = new Builder().build(NEVER, null);

  private final Oid[] indexes;
  private final long[] askedAt;
  private final long[] readAt;
  private final WireType numberType;
  private final long[] numbers;
  private final SnmpValue @Nullable [] values;
  private final long walkedAt;
  private final boolean partial;
  private final int rowCount;
  private final boolean sound;

  private Column(Column whole) {
    this.indexes = whole.indexes;
    this.askedAt = whole.askedAt;
    this.readAt = whole.readAt;
    this.numberType = whole.numberType;
    this.numbers = whole.numbers;
    this.values = whole.values;
    this.walkedAt = whole.walkedAt;
    this.partial = true;
    this.rowCount = whole.rowCount;
    this.sound = whole.sound;
  }

  private Column(Builder from, long walkedAt, @Nullable Column sibling) {
    int size = from.size;
    boolean sameRows =
        sibling != null && Arrays.equals(from.indexes, 0, size, sibling.indexes, 0, sibling.size());
    boolean sameTimes =
        sibling != null && Arrays.equals(from.askedAt, 0, size, sibling.askedAt, 0, sibling.size());
    this.indexes =
        sibling != null && sameRows ? sibling.indexes : Arrays.copyOf(from.indexes, size);
    this.askedAt = sibling != null && sameTimes ? sibling.askedAt : from.trimmed(from.askedAt);
    this.readAt = from.readAt == null ? askedAt : from.trimmed(from.readAt);
    this.numberType = from.numberType;
    this.numbers = from.values == null ? from.trimmed(from.numbers) : new long[0];
    this.values = from.values == null ? null : Arrays.copyOf(from.values, size);
    this.walkedAt = walkedAt;
    this.partial = false;
    this.rowCount = size - from.absent;
    this.sound = from.valueless == 0;
  }

  /** A column of cells in any order; of two for one index, the first is kept. */
  public static Column of(List<Cell> cells, long walkedAt) {
    List<Cell> sorted = new ArrayList<>(cells);
    sorted.sort(Comparator.comparing(Cell::index));
    Builder builder = new Builder();
    Oid last = null;
    for (Cell cell : sorted) {
      if (last == null || !cell.index().equals(last)) {
        builder.add(cell);
      }
      last = cell.index();
    }
    return builder.build(walkedAt, null);
  }

  /** When the last whole walk began. As of then, an index that is not here does not exist. */
  public long walkedAt() {
    return walkedAt;
  }

  /** Whether the walk failed in places, so that an index that is not here may exist after all. */
  public boolean isPartial() {
    return partial;
  }

  public Column asPartial() {
    return new Column(this);
  }

  public int size() {
    return indexes.length;
  }

  public Oid index(int position) {
    return indexes[position];
  }

  public SnmpValue value(int position) {
    return values == null ? new SnmpValue.Numeric(numberType, numbers[position]) : values[position];
  }

  /** A value of a column that {@link #isPlainCountersOf} some rows. */
  public long number(int position) {
    return numbers[position];
  }

  public boolean exists(int position) {
    return values == null || Cell.exists(values[position]);
  }

  public long askedAt(int position) {
    return askedAt[position];
  }

  /** When the device last showed what it holds at an index, if only by a walk that passed it. */
  public long askedAt(Oid index) {
    int position = find(index);
    return position < 0 ? walkedAt : askedAt[position];
  }

  public long readAt(int position) {
    return readAt[position];
  }

  public Cell cell(int position) {
    return new Cell(indexes[position], value(position), askedAt[position], readAt[position]);
  }

  /** The position of an index; negative if it is not here. */
  public int find(Oid index) {
    return Arrays.binarySearch(indexes, index);
  }

  public boolean has(Oid index) {
    int position = find(index);
    return position >= 0 && exists(position);
  }

  public @Nullable Cell get(Oid index) {
    int position = find(index);
    return position < 0 ? null : cell(position);
  }

  public List<Cell> cells() {
    List<Cell> cells = new ArrayList<>(size());
    for (int i = 0; i < size(); i++) {
      cells.add(cell(i));
    }
    return cells;
  }

  /** The indexes that exist. */
  public List<Oid> rows() {
    if (rowCount == size()) {
      return Arrays.asList(indexes);
    }
    List<Oid> rows = new ArrayList<>(size());
    for (int i = 0; i < size(); i++) {
      if (exists(i)) {
        rows.add(indexes[i]);
      }
    }
    return rows;
  }

  public int rowCount() {
    return rowCount;
  }

  public boolean hasRows() {
    return rowCount > 0;
  }

  /** Whether every cell holds a value. */
  public boolean isSound() {
    return sound;
  }

  /** Whether it has a counter for just these rows, each as the device last gave it. */
  public boolean isPlainCountersOf(List<Oid> rows) {
    boolean counters = numberType == WireType.COUNTER64 || numberType == WireType.COUNTER32;
    if (!counters || values != null || partial || readAt != askedAt || rows.size() != size()) {
      return false;
    }
    for (int i = 0; i < indexes.length; i++) {
      if (!indexes[i].equals(rows.get(i)) || (numbers[i] < 0 && numberType != WireType.COUNTER64)) {
        return false;
      }
    }
    return true;
  }

  public boolean hasSameIndexes(Column other) {
    return Arrays.equals(indexes, other.indexes);
  }

  public boolean hasSameValues(Column other) {
    return hasSameIndexes(other)
        && Arrays.equals(numbers, other.numbers)
        && Arrays.equals(values, other.values);
  }

  /** Whether nothing but its times tells this column from another, and both were read in full. */
  public boolean readsAs(Column other) {
    return hasSameValues(other)
        && !partial
        && !other.partial
        && numberType == other.numberType
        && (walkedAt == NEVER) == (other.walkedAt == NEVER)
        && Arrays.equals(readAt, askedAt)
        && Arrays.equals(other.readAt, other.askedAt);
  }

  /** When the device last answered for any cell here. */
  public long lastAskedAt() {
    long last = walkedAt;
    for (long time : askedAt) {
      last = Math.max(last, time);
    }
    return last;
  }

  /** This column with some cells replaced or added. */
  public Column with(List<Cell> cells) {
    Column news = of(cells, walkedAt);
    Builder merged = new Builder(size());
    int next = 0;
    for (int i = 0; i < news.size(); i++) {
      int found = find(news.index(i));
      merged.copy(this, next, found < 0 ? -found - 1 : found);
      merged.add(news.cell(i));
      next = found < 0 ? -found - 1 : found + 1;
    }
    merged.copy(this, next, size());
    Column whole = merged.build(walkedAt, this);
    return partial ? whole.asPartial() : whole;
  }

  /** Collects cells in increasing index order. */
  public static final class Builder {
    private Oid[] indexes;
    private long[] askedAt;
    private long[] numbers;
    private long @Nullable [] readAt;
    private SnmpValue @Nullable [] values;
    private WireType numberType = WireType.INTEGER;
    private int size;
    private int valueless;
    private int absent;

    public Builder() {
      this(0);
    }

    public Builder(int expectedSize) {
      indexes = new Oid[expectedSize];
      askedAt = new long[expectedSize];
      numbers = new long[expectedSize];
    }

    public int size() {
      return size;
    }

    public Oid index(int position) {
      return indexes[position];
    }

    public void add(Cell cell) {
      if (cell.readAt() != cell.askedAt() && readAt == null) {
        readAt = askedAt.clone();
      }
      add(cell.index(), cell.value(), cell.askedAt());
      if (readAt != null) {
        readAt[size - 1] = cell.readAt();
      }
    }

    public void add(Oid index, SnmpValue value, long time) {
      if (size == indexes.length) {
        grow();
      }
      if (values == null
          && value instanceof SnmpValue.Numeric number
          && (size == 0 || number.type() == numberType)) {
        numberType = number.type();
        numbers[size] = number.value();
      } else {
        boxedValues()[size] = value;
        valueless += value instanceof SnmpValue.NoValue ? 1 : 0;
        absent += Cell.exists(value) ? 0 : 1;
      }
      if (readAt != null) {
        readAt[size] = time;
      }
      indexes[size] = index;
      askedAt[size++] = time;
    }

    private void copy(Column column, int from, int to) {
      boolean plain =
          values == null
              && readAt == null
              && column.values == null
              && column.readAt == column.askedAt;
      int count = to - from;
      if (plain
          && count > 0
          && size + count <= indexes.length
          && (size == 0 || numberType == column.numberType)) {
        System.arraycopy(column.indexes, from, indexes, size, count);
        System.arraycopy(column.askedAt, from, askedAt, size, count);
        System.arraycopy(column.numbers, from, numbers, size, count);
        numberType = column.numberType;
        size += count;
      } else {
        for (int i = from; i < to; i++) {
          add(column.cell(i));
        }
      }
    }

    /** A full array is never written again, so a column can have it. */
    private long[] trimmed(long[] array) {
      return array.length == size ? array : Arrays.copyOf(array, size);
    }

    /** Builds the column, sharing with {@code sibling} the arrays that are equal. */
    public Column build(long walkedAt, @Nullable Column sibling) {
      return new Column(this, walkedAt, sibling);
    }

    private SnmpValue[] boxedValues() {
      if (values == null) {
        values = new SnmpValue[indexes.length];
        for (int i = 0; i < size; i++) {
          values[i] = new SnmpValue.Numeric(numberType, numbers[i]);
        }
      }
      return Objects.requireNonNull(values);
    }

    private void grow() {
      int capacity = Math.max(16, size * (size < 1024 ? 4 : 2));
      indexes = Arrays.copyOf(indexes, capacity);
      askedAt = Arrays.copyOf(askedAt, capacity);
      numbers = Arrays.copyOf(numbers, capacity);
      readAt = readAt == null ? null : Arrays.copyOf(readAt, capacity);
      values = values == null ? null : Arrays.copyOf(values, capacity);
    }
  }
}

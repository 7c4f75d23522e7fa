package io.mibridge.mapping.data;

/**
 * A device with some columns as they might be. Nothing in it is remembered or can be read again.
 */
public abstract class ImaginedView implements DeviceView {
  protected final DeviceView device;
  private final DeviceMemory memory;

  protected ImaginedView(DeviceView device) {
    this.device = device;
    this.memory = device.memory().copy();
  }

  @Override
  public long freshSince(ColumnId id, boolean slow) {
    return device.freshSince(id, slow);
  }

  @Override
  public long toEpoch(long time) {
    return device.toEpoch(time);
  }

  @Override
  public long bootTime() {
    return device.bootTime();
  }

  @Override
  public DeviceTraits traits() {
    return device.traits();
  }

  @Override
  public DeviceMemory memory() {
    return memory;
  }

  @Override
  public boolean takesSecondLooks() {
    return false;
  }
}

export const withTelemetry = async <T>(options: T): Promise<T> => options;
export const flushTelemetry = async (): Promise<void> => {};

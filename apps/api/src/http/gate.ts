import { fault } from '@samkjor/domain';
import { Refusal, type Service, type SignIn, type Viewer } from '@samkjor/service';
import { RateLimiterMemory, RateLimiterRes } from 'rate-limiter-flexible';

/** Admins and systems speak for many, and get this many times a participant's requests. */
const STAFF_FACTOR = 10;

export class TooManyRequests extends Refusal {
  constructor(
    limit: number,
    readonly retryAfterSeconds: number,
  ) {
    super('RATE_LIMITED', fault('TOO_MANY_REQUESTS', { limit, seconds: retryAfterSeconds }));
  }
}

/** Tells who is asking, and counts their requests. Each API process counts for itself. */
export class Gate {
  private readonly limiters: Record<'staff' | 'others', RateLimiterMemory>;

  constructor(
    service: Service,
    readonly signIn: SignIn,
  ) {
    const limiter = (factor: number): RateLimiterMemory =>
      new RateLimiterMemory({ points: factor * service.config.SAMKJOR_REQUESTS_PER_MINUTE, duration: 60 });
    this.limiters = { staff: limiter(STAFF_FACTOR), others: limiter(1) };
  }

  /** Strangers, and those whose credential does not hold, are counted by address. */
  async admit(authorization: string | undefined, address = ''): Promise<Viewer> {
    const viewer = await this.signIn.viewerOf(authorization).catch(async (error: unknown) => {
      await this.count({ role: 'stranger' }, address);
      throw error;
    });
    await this.count(viewer, address);
    return viewer;
  }

  private async count(viewer: Viewer, address: string): Promise<void> {
    const limiter = this.limiters[viewer.role === 'admin' || viewer.role === 'system' ? 'staff' : 'others'];
    const key = viewer.role === 'stranger' ? address : viewer.role === 'system' ? viewer.keyId : viewer.subject;
    await limiter.consume(`${viewer.role} ${key}`).catch((refusal: unknown) => {
      throw refusal instanceof RateLimiterRes
        ? new TooManyRequests(limiter.points, Math.ceil(refusal.msBeforeNext / 1000))
        : refusal;
    });
  }
}

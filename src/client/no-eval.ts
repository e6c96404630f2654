// Imported before any schema is made. Zod would otherwise compile its checks with `new Function`, which the content
// security policy forbids.
import { z } from 'zod';

z.config({ jitless: true });

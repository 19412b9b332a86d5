// Everything that touches Redis is one of these Lua scripts, so each read is of one moment and each write whole.
// ARGV: the prefix, the caller's data version, the log's length, the caller's name, and the input as JSON.
// The reply is { 'ok', the store's id, the output }, or { 'version', the stored version or 0 }.

const FORMAT = 1;

const prelude = `
local prefix, version, logLength, caller = ARGV[1], tonumber(ARGV[2]), tonumber(ARGV[3]), ARGV[4]
local input = cjson.decode(ARGV[5])
local meta, names, log = prefix .. 'meta', prefix .. 'collections', prefix .. 'log'
local expiries, fence = prefix .. 'expiries', prefix .. 'migrating'
local function rowKey(name, id) return prefix .. 'row:' .. name .. ':' .. id end
local function indexKey(name) return prefix .. 'keys:' .. name end
local function member(name, id) return name .. '\\n' .. id end

local state = redis.call('HMGET', meta, 'format', 'version', 'id')
if state[1] and tonumber(state[1]) > ${FORMAT} then return { 'version', 'Infinity' } end
local stored = tonumber(state[2] or 0)
local function ok(output) return { 'ok', state[3], output } end

local function head()
  local last = redis.call('XREVRANGE', log, '+', '-', 'COUNT', 1)[1]
  return last and last[1] or ''
end

local function append(entry)
  local id = redis.call('XADD', log, 'MAXLEN', logLength + 1, '*', 'rows', entry)
  -- A hint alone: it must not fail a batch that is already written.
  redis.pcall('PUBLISH', prefix .. 'changes', caller)
  return id
end

local function readRow(name, id)
  local fields = redis.pcall('HGETALL', rowKey(name, id))
  return { name, id, fields.err and { 'not a hash' } or fields }
end

local time = redis.call('TIME')
local now = time[1] * 1000 + math.floor(time[2] / 1000)

-- Redis drops an expired row silently. This takes it off the index and tells the other processes.
local function prune()
  local gone = {}
  for _, due in ipairs(redis.call('ZRANGEBYSCORE', expiries, '-inf', now, 'LIMIT', 0, 2000)) do
    local name, id = string.match(due, '^([^\\n]*)\\n(.*)$')
    if redis.call('EXISTS', rowKey(name, id)) == 0 then
      redis.call('ZREM', expiries, due)
      redis.call('ZREM', indexKey(name), id)
      gone[#gone + 1] = { name, id }
    end
  end
  if #gone > 0 then append(cjson.encode(gone)) end
end
`;

const atOwnVersion = `${prelude}
if stored ~= version then return { 'version', tostring(stored) } end
`;

const applyBatch = `
local function expire(name, id, ms)
  local key = rowKey(name, id)
  if ms > 0 and redis.call('PEXPIRE', key, string.format('%d', ms)) == 1 then
    redis.call('ZADD', expiries, string.format('%d', now + ms), member(name, id))
  else
    redis.call('PERSIST', key)
    redis.call('ZREM', expiries, member(name, id))
  end
end

-- Returns whether the rows are now as the writer has them.
local function apply(changes)
  -- Redis undoes nothing when a script fails, so whatever can fail comes first: a key of another type,
  -- then the first write, which is the only one that a full server refuses.
  redis.call('SCARD', names)
  redis.call('ZCARD', expiries)
  local count = 0
  for _, change in ipairs(changes) do
    redis.call('ZCARD', indexKey(change.name))
    count = count + #change.writes
  end
  local clock = redis.call('HINCRBY', meta, 'clock', count) - count
  local exact = true

  for _, change in ipairs(changes) do
    local name, index = change.name, indexKey(change.name)
    if change.clear then
      for _, id in ipairs(redis.call('ZRANGE', index, 0, -1)) do
        redis.call('DEL', rowKey(name, id))
        redis.call('ZREM', expiries, member(name, id))
      end
      redis.call('DEL', index)
    end
    for _, write in ipairs(change.writes) do
      local key = rowKey(name, write.id)
      if write.type ~= 'patch' then redis.call('DEL', key) end
      if write.type == 'delete' then
        redis.call('ZREM', index, write.id)
      elseif write.type == 'patch' and redis.call('TYPE', key).ok ~= 'hash' then
        exact = false
      else
        for i = 1, #write.set, 2 do redis.call('HSET', key, write.set[i], write.set[i + 1]) end
        for _, field in ipairs(write.unset) do redis.call('HDEL', key, field) end
        clock = clock + 1
        redis.call('ZADD', index, string.format('%d', clock), write.id)
      end
      expire(name, write.id, write.ttl)
    end
    redis.call(redis.call('EXISTS', index) == 1 and 'SADD' or 'SREM', names, name)
  end

  -- A cached row lives as long as its deadline's record, whichever of the two was written.
  for _, change in ipairs(changes) do
    for _, write in ipairs(change.writes) do
      local ms = redis.call('PTTL', rowKey(change.deadlines, write.id))
      if ms ~= -2 then
        expire(change.rows, write.id, ms == 0 and 1 or ms)
      elseif change.name == change.deadlines and not write.withRow then
        expire(change.rows, write.id, 0)
      end
    end
  end
  return exact
end
`;

/** Makes the store if there is none. Output: the log's last entry. */
export const OPEN = `${prelude}
if stored == 0 then
  redis.call('HSET', meta, 'format', ${FORMAT}, 'version', version, 'id', input.id)
  state[3] = input.id
  append('"unknown"')
elseif stored ~= version then
  return { 'version', tostring(stored) }
end
local last = head()
return ok(last == '' and append('"unknown"') or last)`;

/** Holds off writers for `input.ms`, or with 0 lets them go on. Output: the log's last entry. */
export const FENCE = `${atOwnVersion}
if input.ms > 0 then redis.call('SET', fence, caller, 'PX', input.ms)
elseif redis.call('GET', fence) == caller then redis.call('DEL', fence) end
return ok(head())`;

/** Stores a migration, unless the log has moved since its rows were read. Output: 1 if it was stored. */
export const MIGRATE = `${atOwnVersion}${applyBatch}
if head() ~= input.head then return ok(0) end
apply(input.changes)
redis.call('HSET', meta, 'version', input.version)
redis.call('DEL', fence)
append('"unknown"')
return ok(1)`;

/** Output: the batch's log entry if its writer can skip to there, or else ''. */
export const WRITE = `${atOwnVersion}${applyBatch}
if redis.call('EXISTS', fence) == 1 then return redis.error_reply('MIGRATING a newer version is upgrading the data') end
local current = head() == input.cursor
local exact = apply(input.changes)
local id = append(input.entry)
prune()
return ok(current and exact and head() == id and id or '')`;

/** Output: the new cursor, then, unless the history is lost, the cleared collections and the changed rows. */
export const CHANGES = `${atOwnVersion}
if redis.call('EXISTS', fence) == 0 then prune() end
local entries = redis.call('XRANGE', log, input.cursor, '+')
-- The cursor's own entry is gone if the log was trimmed, emptied or rolled back.
if not entries[1] or entries[1][1] ~= input.cursor then
  local last = head()
  return ok({ last == '' and append('"unknown"') or last })
end
local last = entries[#entries][1]
local cleared, rows, seen = {}, {}, {}
for i = 2, #entries do
  local entry = cjson.decode(entries[i][2][2])
  if entry == 'unknown' or #rows > input.most then return ok({ last }) end
  for _, touched in ipairs(entry) do
    local name, id = touched[1], touched[2]
    if not id then
      cleared[#cleared + 1] = name
    elseif not seen[member(name, id)] then
      seen[member(name, id)] = true
      rows[#rows + 1] = readRow(name, id)
    end
  end
end
return ok({ last, cleared, rows })`;

/** Output: each collection's name and size. */
export const COLLECTIONS = `${atOwnVersion}
local sizes = {}
for i, name in ipairs(redis.call('SMEMBERS', names)) do sizes[i] = { name, redis.call('ZCARD', indexKey(name)) } end
return ok(sizes)`;

/** Output: the rows with `input.ids`. */
export const GET = `${atOwnVersion}
local rows = {}
for i, id in ipairs(input.ids) do rows[i] = readRow(input.name, id) end
return ok(rows)`;

/** Output: the scan's next cursor, and some rows. */
export const SCAN = `${atOwnVersion}
local scan = redis.call('ZSCAN', indexKey(input.name), input.cursor, 'COUNT', input.count)
local rows = {}
for i = 1, #scan[2], 2 do rows[#rows + 1] = readRow(input.name, scan[2][i]) end
return ok({ scan[1], rows })`;

/** Output: the ids of the `input.count` rows written last. */
export const RECENT = `${atOwnVersion}
return ok(redis.call('ZREVRANGE', indexKey(input.name), 0, input.count - 1))`;

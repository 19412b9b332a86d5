// The Lua that the scripts share.
// ARGV: the prefix, the caller's data version, the log's length, the caller's name, and the input as JSON.
// The reply is one of:
//   { 'ok', the store's id, the output, ms until a row expires or -1, why Redis refused to publish or '' }
//   { 'version', the stored version or 0 }
//   { 'again' }, from a script that has done part of a long job

export const FORMAT = 1;

// Redis serves nobody else while a script runs.
const EXPIRIES_PER_SCRIPT = 2000;

export const prelude = `
local prefix, version, logLength, caller = ARGV[1], tonumber(ARGV[2]), tonumber(ARGV[3]), ARGV[4]
local input = cjson.decode(ARGV[5])
local meta, names, log = prefix .. 'meta', prefix .. 'collections', prefix .. 'log'
local expiries, fence = prefix .. 'expiries', prefix .. 'migrating'
local function rowKey(name, id) return prefix .. 'row:' .. name .. ':' .. id end
local function indexKey(name) return prefix .. 'keys:' .. name end
local function member(name, id) return name .. '\\n' .. id end

local state = redis.call('HMGET', meta, 'format', 'version', 'id', 'clock')
if state[1] and tonumber(state[1]) > ${FORMAT} then return { 'version', 'Infinity' } end
local stored = tonumber(state[2] or 0)
-- The clock counts the rows ever written, and nothing sets it back.
local hasHeldRows = tonumber(state[4] or 0) > 0

local time = redis.call('TIME')
local now = time[1] * 1000 + math.floor(time[2] / 1000)
local refusal = ''

local function ok(output)
  local due = redis.pcall('ZRANGE', expiries, 0, 0, 'WITHSCORES')[2]
  return { 'ok', state[3], output, due and math.max(0, due - now) or -1, refusal }
end

-- A full Redis refuses a script's first write if that could take memory, and no later one. This one could not.
local function passMaxmemory() redis.call('HDEL', meta, '') end

local function head()
  local last = redis.call('XREVRANGE', log, '+', '-', 'COUNT', 1)[1]
  return last and last[1] or ''
end

local function append(entry)
  local id = redis.call('XADD', log, 'MAXLEN', logLength + 1, '*', 'rows', entry)
  -- A hint alone: it must not fail a batch that is already written.
  local published = redis.pcall('PUBLISH', prefix .. 'changes', caller)
  if type(published) == 'table' then refusal = published.err end
  return id
end

-- An entry to read the log from, even if the log is gone.
local function start()
  local last = head()
  if last ~= '' then return last end
  passMaxmemory()
  return append('"unknown"')
end

local function readRow(name, id)
  local fields = redis.pcall('HGETALL', rowKey(name, id))
  return { name, id, fields.err and { 'not a hash' } or fields }
end

-- Redis drops an expired row silently. This takes some off the index and tells the other processes.
-- Returns whether more may be due. It waits for a migration, which would have to start over.
local function prune()
  local due = redis.call('ZRANGEBYSCORE', expiries, '-inf', now, 'LIMIT', 0, ${EXPIRIES_PER_SCRIPT})
  if #due == 0 or redis.call('EXISTS', fence) == 1 then return false end
  local gone = {}
  for _, each in ipairs(due) do
    local name, id = string.match(each, '^([^\\n]*)\\n(.*)$')
    local left = redis.call('PTTL', rowKey(name, id))
    redis.call('ZREM', expiries, each)
    if left == -2 then
      redis.call('ZREM', indexKey(name), id)
      if redis.call('EXISTS', indexKey(name)) == 0 then redis.call('SREM', names, name) end
      gone[#gone + 1] = { name, id }
    elseif left >= 0 then
      -- It outlives its entry, as the last rows of a long script do, and must not hide those behind it.
      redis.call('ZADD', expiries, string.format('%d', now + left + 1), each)
    end
  end
  if #gone > 0 then append(cjson.encode(gone)) end
  return #due == ${EXPIRIES_PER_SCRIPT}
end
`;

export const atOwnVersion = `${prelude}
if stored ~= version then return { 'version', tostring(stored) } end
`;

export const applyBatch = `
local function expire(name, id, ms)
  local key = rowKey(name, id)
  if ms > 0 and redis.call('PEXPIRE', key, string.format('%d', ms)) == 1 then
    redis.call('ZADD', expiries, string.format('%d', now + ms), member(name, id))
  elseif redis.call('EXISTS', key) == 0 and redis.call('ZSCORE', indexKey(name), id) then
    -- It has expired or been evicted already, and is left for prune.
    redis.call('ZADD', expiries, 0, member(name, id))
  else
    redis.call('PERSIST', key)
    redis.call('ZREM', expiries, member(name, id))
  end
end

-- Returns whether the rows are now as the writer has them.
local function apply(changes, frees)
  -- Redis undoes nothing when a script fails, so whatever can fail comes first: a key of another type,
  -- then the first write, which is the only one that a full server refuses.
  redis.call('SCARD', names)
  redis.call('ZCARD', expiries)
  for _, change in ipairs(changes) do redis.call('ZCARD', indexKey(change.name)) end
  if frees then passMaxmemory() end
  local clock = redis.call('HINCRBY', meta, 'clock', 0)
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
  redis.call('HSET', meta, 'clock', string.format('%d', clock))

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

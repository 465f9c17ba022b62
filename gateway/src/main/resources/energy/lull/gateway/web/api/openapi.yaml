openapi: 3.1.0
info:
  title: Lull
  version: "1"
  description: >
    Instants are ISO 8601 with an offset, and money is in the home's currency. A read-only token may GET, except where a
    route says otherwise. Later releases may add fields and routes, and take none away.
  license: {name: Apache-2.0, identifier: Apache-2.0}
security:
  - token: []
paths:
  /api/v1/jobs:
    get:
      summary: "The last 200 finished jobs, then the open ones; 503 until there is a plan"
      responses:
        "200":
          description: The result
          content:
            application/json:
              schema: {type: array, items: {$ref: "#/components/schemas/Job"}}
        default: {$ref: "#/components/responses/Problem"}
    post:
      summary: "Asks for a job"
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/JobRequest"}
      responses:
        "201":
          description: The result
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Job"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/jobs/{id}:
    patch:
      summary: "Changes this job's deadline"
      parameters: [{name: id, in: path, required: true, schema: {type: string}}]
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Deadline"}
      responses:
        "200":
          description: The result
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Job"}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      summary: "Skips it. A cycle that is running, or held by its plug, cannot be skipped"
      parameters: [{name: id, in: path, required: true, schema: {type: string}}]
      responses:
        "200":
          description: The result
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Job"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/jobs/{id}/start:
    post:
      summary: "Runs it now at full power. Its accepted offer lapses"
      parameters: [{name: id, in: path, required: true, schema: {type: string}}]
      responses:
        "200":
          description: The result
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Job"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/jobs/{id}/quote:
    post:
      summary: "What another deadline would cost. It changes nothing"
      parameters: [{name: id, in: path, required: true, schema: {type: string}}]
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Deadline"}
      responses:
        "200":
          description: The result
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Quote"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/boost:
    post:
      summary: "Keeps a tank near the top of its band for two hours"
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Named"}
      responses:
        "200":
          description: The result
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Status"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/resume:
    post:
      summary: "Ends a boost, or what was switched by hand"
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Named"}
      responses:
        "200":
          description: The result
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Status"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/away:
    put:
      summary: "Nobody is at home until then"
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Away"}
      responses:
        "200":
          description: The result
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Status"}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      summary: "They are back"
      responses:
        "200":
          description: The result
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Status"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/offers:
    get:
      summary: "The recent offers with their answers"
      responses:
        "200":
          description: The result
          content:
            application/json:
              schema: {type: array, items: {$ref: "#/components/schemas/AnsweredOffer"}}
        default: {$ref: "#/components/responses/Problem"}
    post:
      summary: "Makes an offer. A veto is a 200 too, and a repeated id gets the same answer"
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Offer"}
      responses:
        "200":
          description: The result
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Answer"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/answers:
    post:
      summary: "The household's word on an offer that is waiting"
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Decision"}
      responses:
        "200":
          description: The result
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Answer"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/limits:
    get:
      summary: "The coming limits and those of the last eight days"
      responses:
        "200":
          description: The result
          content:
            application/json:
              schema: {type: array, items: {$ref: "#/components/schemas/Limit"}}
        default: {$ref: "#/components/responses/Problem"}
    post:
      summary: "Limits the home's draw from the grid, from now on. Of several limits, the lowest holds"
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/LimitRequest"}
      responses:
        "201":
          description: The result
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Limit"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/limits/{id}:
    delete:
      summary: "Ends a limit that was set here, or opts out of an aggregator's limit, a call or an appeal"
      parameters: [{name: id, in: path, required: true, schema: {type: string}}]
      responses:
        "200":
          description: The result
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Limit"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/limits.csv:
    get:
      summary: "The log of all limits, with the highest draw under each"
      responses:
        "200":
          description: The result
          content:
            text/csv:
              schema: {type: string}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/contracts:
    get:
      summary: "The contracts that have been proposed, with the home's sum for each"
      responses:
        "200":
          description: The result
          content:
            application/json:
              schema: {type: array, items: {$ref: "#/components/schemas/Contract"}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/signatures:
    post:
      summary: "Signs or declines a contract that is waiting"
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Signature"}
      responses:
        "200":
          description: The result
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Contract"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/savings:
    get:
      summary: "All that has been booked"
      responses:
        "200":
          description: The result
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Savings"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/savings/periods:
    get:
      summary: "The same by day or month, and by appliance; 4000 periods at most"
      parameters: [{$ref: "#/components/parameters/by"}, {$ref: "#/components/parameters/from"}, {$ref: "#/components/parameters/to"}, {$ref: "#/components/parameters/watched"}]
      responses:
        "200":
          description: The result
          content:
            application/json:
              schema: {type: array, items: {$ref: "#/components/schemas/Period"}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/savings.csv:
    get:
      summary: "Those periods as date,appliance,paid,usual,saved,currency"
      parameters: [{$ref: "#/components/parameters/by"}, {$ref: "#/components/parameters/from"}, {$ref: "#/components/parameters/to"}, {$ref: "#/components/parameters/watched"}]
      responses:
        "200":
          description: The result
          content:
            text/csv:
              schema: {type: string}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/prices:
    get:
      summary: "From a day ago to the plan's end"
      responses:
        "200":
          description: The result
          content:
            application/json:
              schema: {type: array, items: {$ref: "#/components/schemas/Price"}}
        default: {$ref: "#/components/responses/Problem"}
    post:
      summary: "Takes any price file of up to 1 MiB, if the home has source: push"
      requestBody:
        required: true
        content:
          "*/*":
            schema: {type: string}
      responses:
        "202":
          description: The result
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Taken"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/status:
    get:
      summary: "Warnings, devices, readings and stores"
      responses:
        "200":
          description: The result
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Status"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/problem:
    get:
      summary: "The current problem, in the planner's format"
      responses:
        "200":
          description: The result
          content:
            application/json:
              schema: {type: object, required: [start, slotMinutes, importPrice, loads]}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/plan:
    get:
      summary: "The current plan, in the planner's format"
      responses:
        "200":
          description: The result
          content:
            application/json:
              schema: {type: object, required: [cost, powerKw, unmet]}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/config:
    get:
      summary: "The config file, with its version as ETag. It needs a full token"
      responses:
        "200":
          description: The result
          content:
            application/yaml:
              schema: {type: string}
        default: {$ref: "#/components/responses/Problem"}
    put:
      summary: "Replaces it, unless the new one has a mistake"
      parameters: [{$ref: "#/components/parameters/If-Match"}]
      requestBody:
        required: true
        content:
          application/yaml:
            schema: {type: string}
      responses:
        "200":
          description: The result
          content:
            application/yaml:
              schema: {type: string}
        default: {$ref: "#/components/responses/Problem"}
    patch:
      summary: "Changes it by a JSON merge patch, and keeps its comments"
      parameters: [{$ref: "#/components/parameters/If-Match"}]
      requestBody:
        required: true
        content:
          application/merge-patch+json:
            schema: {type: object}
      responses:
        "200":
          description: The result
          content:
            application/yaml:
              schema: {type: string}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/config/test-device:
    post:
      summary: "Switches a device over and back, under a patch that is not saved"
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/DeviceTest"}
      responses:
        "200":
          description: The result
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Outcome"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/config/test-prices:
    post:
      summary: "Today's prices, under a patch that is not saved"
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/PriceTest"}
      responses:
        "200":
          description: The result
          content:
            application/json:
              schema: {type: array, items: {$ref: "#/components/schemas/Price"}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/backup:
    get:
      summary: "The config and the database. It needs a full token"
      responses:
        "200":
          description: The result
          content:
            application/zip:
              schema: {type: string}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/restore:
    post:
      summary: "Puts a backup in place of both"
      requestBody:
        required: true
        content:
          application/zip:
            schema: {type: string}
      responses:
        "200":
          description: The result
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Status"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/diagnostics:
    get:
      summary: "The config without secrets, the status, the jobs, the problem and the plan. It needs a full token"
      responses:
        "200":
          description: The result
          content:
            application/zip:
              schema: {type: string}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/tokens:
    get:
      summary: "The tokens. It needs a full one"
      responses:
        "200":
          description: The result
          content:
            application/json:
              schema: {type: array, items: {$ref: "#/components/schemas/Token"}}
        default: {$ref: "#/components/responses/Problem"}
    post:
      summary: "Makes a token, which is shown only here"
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/TokenRequest"}
      responses:
        "201":
          description: The result
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Secret"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/tokens/{name}:
    delete:
      summary: "Revokes it"
      parameters: [{name: name, in: path, required: true, schema: {type: string}}]
      responses:
        "204":
          description: Done
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/password:
    put:
      summary: "Changes the page's password, and ends all sessions"
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/PasswordChange"}
      responses:
        "204":
          description: Done
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/openapi.yaml:
    get:
      summary: "This file"
      responses:
        "200":
          description: The result
          content:
            application/yaml:
              schema: {type: string}
        default: {$ref: "#/components/responses/Problem"}
  /metrics:
    get:
      summary: "Gauges in Prometheus's text format"
      responses:
        "200":
          description: The result
          content:
            text/plain:
              schema: {type: string}
        default: {$ref: "#/components/responses/Problem"}
  /healthz:
    get:
      summary: "200 while there is a current plan or Lull waits for set-up, and otherwise 503"
      security: []
      responses:
        "200":
          description: The result
          content:
            text/plain:
              schema: {type: string}
        default: {$ref: "#/components/responses/Problem"}
components:
  securitySchemes:
    token: {type: http, scheme: bearer}
  parameters:
    by: {name: by, in: query, schema: {enum: [day, month], default: day}}
    from: {name: from, in: query, description: The first day; by default the first with a booking, schema: {type: string, format: date}}
    to: {name: to, in: query, description: The last day; by default today, schema: {type: string, format: date}}
    watched: {name: watched, in: query, description: "What Lull only watched, or else what it switched; by default as it runs now", schema: {type: string, enum: ["yes", "no"]}}
    If-Match: {name: If-Match, in: header, description: The ETag that was read. A file that has changed since gives 409, schema: {type: string}}
  responses:
    Problem:
      description: An error as in RFC 9457, whose detail names the field and the cure
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}
  schemas:
    Job:
      type: object
      required: [id, appliance, kind, state, notBefore, doneBy, usualStart, alpha, start, end, kwh, cost, usualCost, estimated, offer, reason, warning, runs]
      properties:
        id: {type: string}
        appliance: {type: string}
        kind: {enum: [cycle, runtime, energy]}
        state: {enum: [planned, running, paused, done, missed, skipped]}
        notBefore: {type: string, format: date-time}
        doneBy: {type: string, format: date-time}
        usualStart: {type: string, format: date-time}
        alpha: {type: number}
        start: {type: [string, "null"], format: date-time}
        end: {type: [string, "null"], format: date-time}
        kwh: {type: number}
        kwhFrom:
          description: Where the energy drawn so far comes from. Null until the job has had power.
          enum: [counter, power, command, null]
        guessedKwh: {type: number, description: The part of the energy drawn so far that was not measured.}
        cost: {type: number}
        usualCost: {type: number}
        estimated: {type: boolean}
        offer: {type: [string, "null"]}
        reason: {type: string}
        warning: {type: [string, "null"]}
        runs: {type: array, items: {$ref: "#/components/schemas/Run"}}
    Run:
      type: object
      required: [start, end, powerKw]
      properties:
        start: {type: string, format: date-time}
        end: {type: string, format: date-time}
        powerKw: {type: number}
    JobRequest:
      type: object
      required: [appliance]
      properties:
        appliance: {type: string}
        notBefore: {type: string, format: date-time}
        doneBy: {type: string, format: date-time}
        energyKwh: {type: number}
        minutes: {type: integer}
        alpha: {type: number}
    Deadline:
      type: object
      required: [doneBy]
      properties:
        doneBy: {type: string, format: date-time}
    Quote:
      type: object
      required: [job, extraForHome]
      properties:
        job: {$ref: "#/components/schemas/Job"}
        extraForHome: {type: number}
    Named:
      type: object
      required: [appliance]
      properties:
        appliance: {type: string}
    Away:
      type: object
      required: [until]
      properties:
        until: {type: string, format: date-time}
    Offer:
      type: object
      required: [id, job, start, pricePerKwh]
      properties:
        id: {type: string}
        job: {type: string}
        start: {type: string, format: date-time}
        pricePerKwh: {type: number}
    Answer:
      type: object
      required: [id, accepted, status, reason]
      properties:
        id: {type: string}
        accepted: {type: boolean}
        status: {enum: [accepted, vetoed, waiting, replaced, undelivered, withdrawn]}
        reason: {type: string}
    AnsweredOffer:
      type: object
      required: [id, accepted, status, reason, job, start, pricePerKwh, receivedAt]
      properties:
        id: {type: string}
        accepted: {type: boolean}
        status: {enum: [accepted, vetoed, waiting, replaced, undelivered, withdrawn]}
        reason: {type: string}
        job: {type: string}
        start: {type: string, format: date-time}
        pricePerKwh: {type: number}
        receivedAt: {type: string, format: date-time}
    Decision:
      type: object
      required: [offer, accept]
      properties:
        offer: {type: string}
        accept: {type: boolean}
    Money:
      type: object
      required: [paid, usual, saved]
      properties:
        paid: {type: number}
        usual: {type: number}
        saved: {type: number}
    Share:
      type: object
      required: [appliance, paid, usual, saved]
      properties:
        appliance: {type: string}
        paid: {type: number}
        usual: {type: number}
        saved: {type: number}
    LimitRequest:
      type: object
      required: [limitKw, minutes]
      properties:
        limitKw: {type: number, minimum: 0, maximum: 1000}
        minutes: {type: integer, minimum: 1, maximum: 10080}
    Limit:
      type: object
      required: [id, source, state, optedOut, start, end, limitKw, contract, appliances, shed, highestKw, deliveredKwh, earned]
      properties:
        id: {type: string}
        source: {enum: [grid_operator, openadr_capacity, api, openadr_level, aggregator, contract]}
        state: {enum: [expected, in_force, over, withdrawn]}
        optedOut: {type: boolean}
        start: {type: string, format: date-time}
        end: {type: string, format: date-time}
        limitKw: {type: [number, "null"], description: "Null for a contract's call"}
        contract: {type: [string, "null"]}
        appliances: {type: array, items: {type: string}, description: None for the whole home}
        shed: {type: array, items: {type: string}}
        highestKw: {type: number}
        deliveredKwh: {type: number}
        earned: {type: number}
    Contract:
      type: object
      required: [id, kind, status, start, end, zone, period, shiftTo, minutesPerDay, signBy, rewardPerKwh, penaltyPerKwh, quantityKw, perHour]
      properties:
        id: {type: string}
        kind: {enum: [curtailment, shifting, charging]}
        status: {enum: [waiting, signed, declined, withdrawn]}
        start: {type: string, format: date-time}
        end: {type: string, format: date-time}
        zone: {type: string}
        period: {type: string}
        shiftTo: {type: [string, "null"]}
        minutesPerDay: {type: integer}
        signBy: {type: string, format: date-time}
        rewardPerKwh: {type: number}
        penaltyPerKwh: {type: number}
        quantityKw: {type: number}
        perHour: {$ref: "#/components/schemas/Welfare"}
    Welfare:
      type: object
      required: [reward, penalty, discomfort, sum]
      properties:
        reward: {type: number}
        penalty: {type: number}
        discomfort: {type: number}
        sum: {type: number}
    Signature:
      type: object
      required: [contract, sign]
      properties:
        contract: {type: string}
        sign: {type: boolean}
    Savings:
      type: object
      required: [paid, usual, saved, currency, jobs, rest]
      properties:
        paid: {type: number}
        usual: {type: number}
        saved: {type: number}
        currency: {type: string}
        jobs: {$ref: "#/components/schemas/Money"}
        rest: {$ref: "#/components/schemas/Money"}
        rewards: {$ref: "#/components/schemas/Money"}
        beforeWatching:
          description: While Lull only watches, what it saved when it was switching
          $ref: "#/components/schemas/Money"
    Period:
      type: object
      required: [start, end, paid, usual, saved, rest, appliances]
      properties:
        start: {type: string, format: date-time}
        end: {type: string, format: date-time}
        paid: {type: number}
        usual: {type: number}
        saved: {type: number}
        rest: {$ref: "#/components/schemas/Money"}
        rewards: {$ref: "#/components/schemas/Money"}
        currency: {type: string, description: A day or month in which it changed comes as two periods}
        appliances: {type: array, items: {$ref: "#/components/schemas/Share"}}
    Price:
      type: object
      required: [start, end, pricePerKwh, energyPerKwh, exportPerKwh, estimated]
      properties:
        start: {type: string, format: date-time}
        end: {type: string, format: date-time}
        pricePerKwh: {type: number}
        energyPerKwh: {type: number}
        exportPerKwh: {type: number}
        estimated: {type: boolean}
    Taken:
      type: object
      required: [received, taken]
      properties:
        received: {type: integer}
        taken: {type: integer}
    Status:
      type: object
      required: [now, zone, watchOnly, awayUntil, warnings, stores, readings, feeds, meter, devices]
      properties:
        now: {type: string, format: date-time}
        zone: {type: string}
        watchOnly: {type: boolean}
        awayUntil: {type: [string, "null"], format: date-time}
        warnings: {type: array, items: {type: string}}
        notices: {type: array, items: {type: string}, description: "A utility's notices, and for half an hour what the last edit of the config has brought about"}
        stores: {type: array, items: {$ref: "#/components/schemas/Store"}}
        readings: {type: array, items: {$ref: "#/components/schemas/Reading"}}
        feeds: {type: array, items: {$ref: "#/components/schemas/Feed"}}
        meter: {oneOf: [{$ref: "#/components/schemas/Meter"}, {type: "null"}]}
        devices: {type: array, items: {$ref: "#/components/schemas/Device"}}
    Store:
      type: object
      required: [appliance, reason, warning, boostedUntil]
      properties:
        appliance: {type: string}
        celsius: {type: [number, "null"]}
        storedKwh: {type: [number, "null"]}
        reason: {type: string}
        warning: {type: [string, "null"]}
        boostedUntil: {type: [string, "null"], format: date-time}
    Reading:
      type: object
      required: [source, quantity, value, unit, at, fresh]
      properties:
        source: {type: string}
        quantity: {type: string}
        value: {type: number}
        unit: {type: string}
        at: {type: string, format: date-time}
        fresh: {type: boolean}
        simulated: {type: boolean, description: It comes from a virtual device.}
    Feed:
      type: object
      required: [name, answeredAt, fault]
      properties:
        name: {type: string}
        answeredAt: {type: [string, "null"], format: date-time}
        fault: {type: [string, "null"]}
    Meter:
      type: object
      required: [gridKw, solarKw, batteryKw]
      properties:
        gridKw: {type: number}
        solarKw: {type: number}
        batteryKw: {type: number}
        delaySeconds: {type: [integer, "null"], description: How late the meter shows a change. Null until that is learned.}
    Device:
      type: object
      required: [appliance, "on", fault, heldAtKw, overrideUntil]
      properties:
        appliance: {type: string}
        "on": {type: [boolean, "null"]}
        wouldBeOn: {type: [boolean, "null"], description: What Lull would have set. Null unless it only watches.}
        fault: {type: [string, "null"]}
        heldAtKw: {type: [number, "null"]}
        overrideUntil: {type: [string, "null"], format: date-time}
    DeviceTest:
      type: object
      required: [appliance]
      properties:
        appliance: {type: string}
        patch: {type: object}
    PriceTest:
      type: object
      required: []
      properties:
        patch: {type: object}
    Outcome:
      type: object
      required: [works, lines]
      properties:
        works: {type: boolean}
        lines: {type: array, items: {type: string}}
    TokenRequest:
      type: object
      required: [name, scope]
      properties:
        name: {type: string}
        scope: {enum: [read, full]}
    Token:
      type: object
      required: [name, scope, madeAt]
      properties:
        name: {type: string}
        scope: {enum: [read, full]}
        madeAt: {type: string, format: date-time}
    Secret:
      type: object
      required: [token]
      properties:
        token: {type: string}
    PasswordChange:
      type: object
      required: [old, new]
      properties:
        old: {type: string}
        new: {type: string}
    Problem:
      type: object
      required: [title, status, detail]
      properties:
        title: {type: string}
        status: {type: integer}
        detail: {type: string}

// Short lists do, where a library of words would be most of a mock build. Lists that are combined differ in length, so
// that a pair comes again only after the product of the two.

const list = (text: string): string[] => text.split(/\s*\|\s*/);

export const FIRST_NAMES =
  list(`Ada|Omar|Mei|Lena|Priya|Jonas|Sofia|Kwame|Elena|Mateo|Hana|Noah|Amara|Felix|Ines|Ravi|Clara|Tariq|Yuki
  |Oscar|Nadia|Liam|Zara|Hugo|Maya|Daniel|Freya|Samuel|Leila|Victor|Grace`);
export const LAST_NAMES =
  list(`Okafor|Haddad|Tanaka|Fischer|Nair|Berg|Rossi|Mensah|Novak|Alvarez|Kim|Walsh|Diallo|Moreau|Costa|Patel
  |Lindqvist|Rahman|Sato|Jensen|Petrov|Murphy|Osei|Dubois|Cohen|Silva|Larsen|Adeyemi|Karimi`);
export const MONTHS = list('January|February|March|April|May|June|July|August|September|October|November|December');
export const WEEKDAYS = list('Monday|Tuesday|Wednesday|Thursday|Friday|Saturday|Sunday');
export const JOBS =
  list(`Product designer|Software engineer|Account manager|Data analyst|Support lead|Technical writer|Office manager
  |Marketing specialist|Project coordinator|Researcher|Sales director`);
export const HOBBIES =
  list(`long walks|sourdough baking|film photography|sea swimming|board games|growing tomatoes|old maps|cycling
  |choir singing|pottery|second-hand books|birdwatching|climbing`);

export const HEADLINES =
  list(`What a year of remote work taught us|A gentle guide to better meetings|Why small teams ship faster
  |The case for boring technology|How we halved our loading time|Notes from a week without email|Designing for the first five minutes
  |Five habits of calm engineers|Learning to say no kindly|The hidden cost of quick fixes|A weekend on the coastal path
  |What our customers really asked for|Writing clearly under pressure|Starting a balcony garden|The art of the useful checklist
  |Lessons from a failed launch|Cooking well for one|How to read a balance sheet|Making time for deep work|A field guide to good feedback
  |Travelling slowly by train|When to rewrite and when to repair|Building trust in a new team|Small changes that saved us hours
  |The quiet power of a daily walk|Questions to ask before you hire|Keeping a notebook that you use|From side project to small business
  |Better sleep in seven evenings|What we learned from our first outage|An honest look at open offices`);
export const CHORES = list(`Review|Update|Prepare|Simplify|Translate|Test|Publish|Archive|Plan|Share|Finish`);
export const CHORE_OBJECTS =
  list(`the onboarding guide|the quarterly report|the checkout page|the release notes|the supplier contract
  |the welcome email|the price list|the team calendar|the backup routine|the help pages|the spring campaign|the customer survey|the budget`);
export const MOODS = list(
  `Silent|Golden|Northern|Hidden|Last|Crimson|Distant|Winter|Midnight|Paper|Wild|Broken|Amber|Endless|Little|Silver|Coastal`,
);
export const SCENES =
  list(`Harbour|Garden|Orchard|Lighthouse|River|Kingdom|Voyage|Summer|Library|Horizon|Meadow|Station|Island|Valley|Letter
  |Bridge|Compass|Forest|Lantern`);
export const QUALITIES = list(
  `Classic|Compact|Everyday|Lightweight|Handmade|Recycled|Premium|Foldable|Waterproof|Vintage|Travel`,
);
export const GOODS =
  list(`Backpack|Desk Lamp|Water Bottle|Notebook|Rain Jacket|Coffee Grinder|Headphones|Wool Blanket|Chef's Knife|Yoga Mat
  |Wall Clock|Hiking Boots|Teapot`);
export const COMPANY_ENDINGS = list(`Labs|Studio|Partners|Works|Trading|Group|Logistics`);
export const PETS =
  list(`Biscuit|Luna|Milo|Pepper|Olive|Ziggy|Hazel|Otis|Willow|Mango|Nala|Pickle|Rocco|Clover|Bruno|Maple|Toffee|Juno|Basil
  |Poppy|Alfie|Mochi|Scout|Daisy|Ollie`);
export const ANIMALS =
  list(`Cat|Dog|Rabbit|Hamster|Parrot|Turtle|Ferret|Lizard|Goldfish|Guinea pig|Canary|Pony|Gecko|Chinchilla|Snake|Mouse
  |Hedgehog|Pigeon|Goat|Duck|Frog|Gerbil|Hen|Donkey`);
export const TOPICS =
  list(`design|travel|productivity|health|science|cooking|music|finance|nature|history|technology|education|sport|art|books
  |gardening|photography|career|family|film|culture|business|writing|games|fashion`);
export const DEPARTMENTS = list(
  `Engineering|Design|Marketing|Sales|Support|Finance|Operations|Research|Legal|People|Security|Logistics`,
);
export const ROLES = list(`Admin|Editor|Viewer|Member|Manager|Auditor|Guest|Owner|Analyst|Operator|Reviewer`);
export const LANGUAGES =
  list(`English|Spanish|French|German|Japanese|Portuguese|Hindi|Italian|Swahili|Dutch|Korean|Arabic|Polish|Turkish|Swedish
  |Greek|Mandarin|Bengali|Finnish|Czech|Thai|Danish|Tamil|Hebrew|Welsh`);
export const PROGRAMMING_LANGUAGES =
  list(`TypeScript|Python|Go|Rust|Java|JavaScript|Kotlin|Swift|Ruby|PHP|Dart|Scala|Elixir|Haskell|Lua|Shell|Clojure|Julia|Zig
  |Perl|OCaml|Erlang|Groovy|SQL|CSS`);
export const LICENCES = list(`MIT|Apache-2.0|BSD-3-Clause|MPL-2.0|GPL-3.0|ISC|CC-BY-4.0`);
export const STATES = list(`active|pending|completed|draft`);
export const GRADES = list(`standard|premium|basic|custom`);
export const COLOURS = list(`#2563eb|#059669|#d97706|#7c3aed|#db2777|#0891b2|#dc2626|#4d7c0f|#475569|#c2410c|#4338ca`);
export const STREETS =
  list(`Maple Street|Harbour Road|Station Avenue|Orchard Lane|Mill Road|Park Terrace|Church Street|River Walk|Hill View
  |Market Square|Linden Way`);

export interface Place {
  readonly city: string;
  readonly region: string;
  readonly country: string;
  readonly code: string;
  readonly zone: string;
  readonly position: readonly [latitude: number, longitude: number];
}

export const PLACES =
  list(`Lisbon,Lisbon,Portugal,PT,Europe/Lisbon,38.72,-9.14|Nairobi,Nairobi,Kenya,KE,Africa/Nairobi,-1.29,36.82
  |Osaka,Osaka,Japan,JP,Asia/Tokyo,34.69,135.5|Toronto,Ontario,Canada,CA,America/Toronto,43.65,-79.38
  |Hamburg,Hamburg,Germany,DE,Europe/Berlin,53.55,9.99|Austin,Texas,United States,US,America/Chicago,30.27,-97.74
  |Lyon,Rhône,France,FR,Europe/Paris,45.76,4.84|Pune,Maharashtra,India,IN,Asia/Kolkata,18.52,73.86
  |Perth,Western Australia,Australia,AU,Australia/Perth,-31.95,115.86|Leeds,Yorkshire,United Kingdom,GB,Europe/London,53.8,-1.55
  |Recife,Pernambuco,Brazil,BR,America/Recife,-8.05,-34.88`).map((line): Place => {
    const [city, region, country, code, zone, latitude, longitude] = line.split(',');
    return { city, region, country, code, zone, position: [Number(latitude), Number(longitude)] };
  });

export const SENTENCES =
  list(`It began as a small experiment and grew from there.|Most of the work happens before anyone notices.
  |The simplest option turned out to be the best one.|We tried three approaches and kept the quietest.|A little planning saves a lot of time later.
  |The details matter more than they seem to at first.|Everyone involved had a different idea of success.|There is still plenty of room to improve.
  |The first results were better than we had hoped.|Good habits are easier to keep than to start.|It helps to write things down as you go.
  |Feedback from the first week shaped the rest.|None of this needs special tools or a large budget.|The hard part is deciding what to leave out.
  |We will look at it again at the end of the month.|Small steps add up faster than you would expect.|Asking early is cheaper than guessing.
  |The same idea works at home and at the office.|It took longer than planned, and it was worth it.`);
export const PITCHES =
  list(`Made to last, and easy to care for.|A customer favourite for three years running.|Light enough to take anywhere.
  |Designed for daily use, in any weather.|Comes with a two-year guarantee.|Crafted from responsibly sourced materials.|Simple, sturdy and good value.`);
export const REMARKS =
  list(`Thanks, this is just what I needed.|I had the same experience last year.|Could you say more about the second point?
  |Clear and to the point. I have shared it with my team.|I am not sure I agree, but it made me think.|This worked well for us too.
  |Saving this for later.|Good timing, we were just discussing this.|A follow-up would be very welcome.|Nicely put.|That last part made my day.`);
export const APPOINTMENTS = list(
  `Annual check-up|Follow-up visit|First consultation|Routine vaccination|Review of test results|Dental cleaning|Second opinion`,
);
export const QUESTIONS =
  list(`What is the capital of Portugal?=Lisbon|Which planet is closest to the sun?=Mercury|How many sides has a hexagon?=Six
  |What is the largest ocean?=The Pacific|Which gas do plants take in?=Carbon dioxide|What is seven times eight?=Fifty-six
  |Which metal has the symbol Fe?=Iron|Where is Mount Fuji?=In Japan|What do bees collect?=Nectar and pollen
  |Which is the longest bone?=The femur|How many minutes has a day?=1,440`).map((pair) => pair.split('='));

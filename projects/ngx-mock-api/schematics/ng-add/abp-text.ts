import { asLiteral } from 'ngx-mock-api/internal';
import type { AbpApp } from '../../scan/frameworks/abp';

/** The file that answers what the ABP Framework asks before it starts an app. */
export function abpText({ url, policies }: AbpApp): string {
  return `import { inject } from '@angular/core';
import { defineMocks, type MockRequest, type Mocks, respond } from 'ngx-mock-api';
import type { Auth } from 'ngx-mock-api/auth';

// The permissions that the app's code names. A user who has any role is granted them.
const policies: string[] = [${policies.map((name) => `\n  ${asLiteral(name)},`).join('')}${policies.length ? '\n' : ''}];

// By resource, as in App: { 'Menu:Home': 'Home' }. For a text that is missing, ABP shows its key.
const texts: Record<string, Record<string, string>> = {
  App: {},
  AbpUi: {},
  AbpUiNavigation: {},
  AbpAccount: {},
  AbpIdentity: {},
  AbpSettingManagement: {},
  AbpFeatureManagement: {},
  AbpTenantManagement: {},
};

const english = { cultureName: 'en', uiCultureName: 'en', name: 'en', displayName: 'English' };
const currentCulture = {
  ...english,
  twoLetterIsoLanguageName: 'en',
  isRightToLeft: false,
  dateTimeFormat: { shortDatePattern: 'M/d/yyyy', shortTimePattern: 'h:mm a', dateSeparator: '/' },
};

export function abpStartUp(auth?: Auth): Mocks {
  const configuration = (request: MockRequest): object => {
    const user = auth && inject(auth).userOf(request);
    const grantedPolicies: Record<string, boolean> = {};
    for (const name of user?.roles.length ? policies : []) grantedPolicies[name] = true;
    return {
      localization: { values: texts, languages: [english], currentCulture, defaultResourceName: 'App' },
      auth: { grantedPolicies },
      currentUser: {
        isAuthenticated: !!user,
        id: user?.id ?? null,
        userName: user?.username ?? null,
        name: user?.name ?? null,
        email: user?.email ?? null,
        roles: user?.roles ?? [],
      },
      setting: { values: { 'Abp.Localization.DefaultLanguage': 'en' } },
      features: { values: { 'SettingManagement.Enable': 'true' } },
      globalFeatures: { enabledFeatures: [] },
      multiTenancy: { isEnabled: false },
      currentTenant: { id: null, name: null, isAvailable: false },
      timing: { timeZone: { iana: { timeZoneName: 'Etc/UTC' }, windows: { timeZoneId: 'UTC' } } },
      clock: { kind: 'Unspecified' },
      objectExtensions: { modules: {}, enums: {} },
      extraProperties: {},
    };
  };
  const resources: Record<string, object> = {};
  for (const [name, own] of Object.entries(texts)) resources[name] = { texts: own, baseResources: [] };
  return defineMocks(
    {
      GET: {
        '/application-configuration': (request) => respond(configuration(request)),
        '/application-localization': () => respond({ resources, currentCulture }),
      },
    },
    { base: ${asLiteral(`${url}/api/abp`)} },
  );
}
`;
}

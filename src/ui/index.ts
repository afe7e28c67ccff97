export {
  announce,
  configureAccessibility,
  invalidateSemantics,
  prefersReducedMotion,
  setSemantics,
  type AccessibilityOptions,
  type Role,
  type Semantics,
  type SemanticsAction,
  type SemanticsSource,
} from './semantics/semantics';

// The base. Below, a class that only our own widgets extend is exported as a type, so it can be named but not extended.
export { Control } from './core/control';
export type { VerticalAlign } from './core/control-text';
export {
  defineProperties,
  type InvalidationFlag,
  type PropertyOptions,
  type PropertyOwner,
} from './base/properties';
export { getUi, SceneUi, type LayoutDirection, type LayoutStats } from './core/scene-ui';
export { valueForState, type ByState, type ControlState, type Stateful } from './skins/states';
export type { ListenerMethod } from './base/typed-events';
export type { Size } from './core/validation';

// Skins and themes
export type { Border, BoxStyle, Fill, Shadow } from './skins/fills';
export type { IconName } from './skins/icons';
export {
  CircleSkin,
  PillSkin,
  RectangleSkin,
  UnderlineSkin,
  type RectangleSkinOptions,
} from './skins/rectangle-skin';
export { ScaleGridSkin, type ScaleGridSkinOptions } from './skins/scale-grid-skin';
export { Skin, type SkinCanvas, type TilePaint } from './skins/skin';
export { SkinPainter, type Icon } from './skins/skin-painter';
export { StrokeIcon } from './skins/stroke-icon';
export { Theme, type StyleFunction } from './skins/theme';
export type { ThemeSkins } from './skins/theme-skins';
export type { ThemeTokens } from './skins/tokens';

// Buttons, values and inputs
export { ActivityIndicator } from './controls/activity-indicator';
export {
  AssetLoader,
  setResourceLoader,
  type AssetLoaderEvents,
  type AssetSource,
} from './controls/asset-loader';
export type { BaseSlider } from './controls/base-slider';
export { BasicButton } from './controls/basic-button';
export { Button } from './controls/button';
export { Check } from './controls/check';
export { ColorPicker, type ColorPickerLabels, type ColorSwatch } from './controls/color-picker';
export { Label } from './controls/label';
export { NumericStepper } from './controls/numeric-stepper';
export { ProgressBar } from './controls/progress-bar';
export { Radio } from './controls/radio';
export type { RangeControl } from './controls/range-control';
export { RangeSlider } from './controls/range-slider';
export { Slider } from './controls/slider';
export { TextArea } from './controls/text-area';
export { TextInput } from './controls/text-input';
export type { Toggle } from './controls/toggle';
export { ToggleButton } from './controls/toggle-button';
export { ToggleGroup, type ToggleGroupItem } from './controls/toggle-group';
export { ToggleSwitch } from './controls/toggle-switch';

// Layout and containers
export { AnchorLayout } from './layout/anchor-layout';
export {
  BaseScrollContainer,
  type ScrollInsets,
  type ScrollPolicy,
  type ScrollView,
} from './containers/base-scroll-container';
export { DividedBox, HDividedBox, VDividedBox } from './containers/divided-box';
export { Flow } from './containers/flow';
export { FormItem } from './containers/form-item';
export { FormLayout } from './containers/form-layout';
export { HorizontalLayout } from './layout/horizontal-layout';
export { Layout, type LayoutItem, type LayoutOptions, type LayoutSpace } from './layout/layout';
export {
  getLayoutData,
  setLayoutData,
  type Anchor,
  type LayoutData,
  type LayoutHorizontalAlign,
  type LayoutVerticalAlign,
} from './core/layout-data';
export { LayoutGroup } from './containers/layout-group';
export type { LinearLayout } from './layout/linear-layout';
export type { AutoSizeMode } from './core/scene-fill';
export { Panel } from './containers/panel';
export { scrollIntoView } from './base/reveal';
export { HScrollBar, ScrollBar, VScrollBar } from './controls/scroll-bar';
export { ScrollContainer } from './containers/scroll-container';
export { TabBar } from './containers/tab-bar';
export { TiledRowsLayout } from './layout/tiled-layout';
export { VerticalLayout } from './layout/vertical-layout';

// Pop-ups and menus
export { Alert, type AlertButton, type AlertOptions } from './pop-ups/alert';
export { Callout } from './pop-ups/callout';
export { setContextMenu } from './pop-ups/context-menu';
export { Menu } from './pop-ups/menu';
export { MenuBar } from './pop-ups/menu-bar';
export { MenuButton } from './pop-ups/menu-button';
export { MenuEvent, type MenuEvents, type MenuItem } from './pop-ups/menu-item';
export type { PopUpControl } from './pop-ups/pop-up-control';
export { getPopUpManager, PopUpManager } from './pop-ups/pop-up-manager';
export {
  PopUpCloseEvent,
  type PopUpAnchor,
  type PopUpCloseReason,
  type PopUpEvents,
  type PopUpOptions,
  type PopUpSide,
} from './pop-ups/pop-up-types';
export { bindShortcuts } from './pop-ups/shortcuts';
export { Toast, type ToastOptions } from './pop-ups/toast';
export { setToolTip, ToolTip, type ToolTipOptions } from './pop-ups/tool-tip';

// Collections and their views
export { ArrayCollection } from './collections/array-collection';
export { Collection, type ItemStatus } from './collections/collection';
export {
  CollectionEvent,
  type CollectionChange,
  type CollectionChangeKind,
  type CollectionEvents,
} from './collections/collection-event';
export {
  PagedCollection,
  type Page,
  type PagedCollectionOptions,
  type PageRequest,
} from './collections/paged-collection';
export type { SortOptions, SortOrder } from './collections/sort-keys';
export type { BaseCollectionView } from './lists/base-collection-view';
export { ItemErrorEvent, ItemEvent, type CollectionViewEvents } from './lists/item-events';
export { ItemRenderer } from './lists/item-renderer';
export { LayoutGroupItemRenderer } from './lists/layout-group-item-renderer';
export { ListView, type ListViewItemState } from './lists/list-view';
export {
  DisplayObjectRecycler,
  type ItemState,
  type RecyclerCallback,
  type RendererState,
} from './lists/recycler';
export type { ScrollAlign, VirtualView } from './lists/virtual-view';
export { exportCsv, type CsvWriteOptions } from './grid/csv-export';
export { importCsv, type CsvImportOptions } from './grid/csv-import';
export { readCsv, type CsvReadOptions, type CsvTable } from './grid/csv-reader';
export { GridEditEvent, type CellEdit, type GridViewEvents } from './grid/grid-events';
export type { BaseGrid } from './grid/base-grid';
export { GridView } from './grid/grid-view';
export {
  GridViewColumn,
  type GridViewCellState,
  type GridViewColumnOptions,
  type GridViewHeaderState,
} from './grid/grid-view-column';
export { ReorderEvent } from './lists/row-mover';
export {
  ArrayHierarchicalCollection,
  HierarchicalCollectionEvent,
  type HierarchicalCollectionEvents,
} from './collections/array-hierarchical-collection';
export type { BranchEvents, BranchState } from './lists/tree-branches';
export { TreeView, type TreeViewEvents, type TreeViewItemState } from './lists/tree-view';
export { TreeGridView, type TreeGridViewEvents } from './grid/tree-grid-view';
export { GroupListView, type GroupListViewItemState } from './lists/group-list-view';
export type { BaseDropDown, DropDownEvents } from './lists/base-drop-down';
export { ComboBox } from './lists/combo-box';
export { PopUpListView } from './lists/pop-up-list-view';

// For games on a touch screen
export { OnScreenButton } from './controls/on-screen-button';
export { OnScreenGamepad } from './controls/on-screen-gamepad';
export { OnScreenStick } from './controls/on-screen-stick';

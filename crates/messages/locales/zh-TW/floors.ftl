noun_floor_name = 樓層名稱
floor_out_of_range = 沒有樓層 { $floor }，控制器的樓層編號是 0 到 31
no_such_floor = 沒有樓層「{ $text }」
floors_hint_numbers = 請使用 0 到 31 的數字，例如 0,3-5
floors_hint_names = 請使用 0 到 31 的數字，或下列名稱：{ $names }
floor_named_twice = 樓層 { $floor } 有兩個名稱
floor_name_twice = 有兩個樓層都叫「{ $name }」
not_a_floor_name = 「{ $text }」不能當作樓層名稱
    .hint = 名稱不可以是 all 或 none，不可含逗號、分號、直線或 =，也不可以 # 開頭
door_takes_no_floors = 「{ $door }」不能設為電梯
    .hint = 樓層管制需要協定類型 721e 的 Soyal 控制器，或設定 decide = "host" 的 h 類型控制器
no_door_takes_floors = 這些門都不能設為電梯
    .hint = 樓層管制需要協定類型 721e 的 Soyal 控制器，或設定 decide = "host" 的 h 類型控制器
remote_door_is_no_lift = 「{ $door }」不是電梯
    .hint = 請先在該場所把它設為電梯
door_is_no_lift = 「{ $door }」不是電梯，所以沒有樓層
floors_need_door = 無法判斷樓層屬於哪一道門：{ $doors }
    .hint = 請先寫門的名稱，例如 門=0,3-5
floors_need_schedule = 請選擇這個門組可以使用電梯的時段，或取消樓層
imported_floors_without_lift = 沒有任何門設為電梯，所以略過樓層欄

group_with_floors = { $doors }，「{ $door }」的樓層 { $floors }
door_is_lift = { $rule }，電梯
door_is_lift_with_names = { $rule }，電梯，樓層為 { $names }
changed_floors = 樓層：{ $to }

door_and_floor = { $door }（樓層 { $floor }）
floor_of_group = 門組「{ $group }」可以到樓層 { $floor }
floor_is_own = 樓層 { $floor } 是這位人員的個人樓層
floor_not_given = 這位人員和所屬門組都沒有樓層 { $floor }
floor_not_in_lockdown = 樓層 { $floor } 來自 { $groups }，封鎖期間不適用
floor_not_now = 樓層 { $floor } 來自門組 { $groups }，但不適用於這個時間或這種開門方式
floors_not_written = 在資料表寫入之前，控制器仍使用其他樓層
remark_floors = 電梯開放的樓層是 { $floors }
remark_no_floors = 電梯不開放任何樓層

table_floor_hours = 有些樓層只在部分時間或部分開門方式下開放，但控制器只能為每張卡片儲存一組樓層，所以不寫入這些樓層；設定 decide = "host" 即可開放
table_one_set_of_floors = 兩道門都是電梯且樓層不同，但控制器只能為每張卡片儲存一組樓層，所以只寫入共同的樓層；如果其中一道門不是電梯，請修改它的規則
table_no_floors = 沒有已知的指令可以把電梯樓層寫入這台控制器，所以它會保留現有的樓層
table_floors_need_gateway = 控制器無法儲存這些人員的全部樓層，所以只有主控程式執行時才會套用樓層規則
takeover_two_lifts = 同一台控制器的兩個門現在都算是電梯（{ $doors }），人員只會得到兩邊都有的樓層；如果其中一個不是電梯，請在該門的規則中註明
takeover_floors_unreadable = 無法讀取控制器 { $controller } 的電梯樓層，所以沒有匯入

label_floors = 電梯樓層
floors_listed = 樓層：{ $floors }
floors_at_door = { $door }：{ $floors }
floors_without_door = { $door }：無，因為沒有門組可以使用這部電梯
floors_typed_hint = 0 到 31 的數字，例如 0, 3-5
floors_own_label = 「{ $door }」的個人樓層
floors_own_hint = 這些樓層會加在門組的樓層之上。必須有一個門組可以使用這部電梯。
door_form_lift = 這道門是電梯，可為門組和人員指定樓層
door_form_floor_names = 樓層名稱
door_form_floor_names_hint = 可不填。從控制器的樓層 0 開始，例如：B1, 大廳, 2F, 3F。加上編號可跳過樓層：9=頂樓。
door_form_no_lift = 電梯樓層需要協定類型 721e 的控制器，或由主控程式判定的 h 類型控制器。
door_rules_lift = 電梯
why_floor = 樓層
why_floor_hint = 僅適用於電梯
why_no_floor = 不可以到這個樓層
takeover_gains_floors = { $who } 取得「{ $door }」的樓層 { $floors }
takeover_loses_floors = { $who } 失去「{ $door }」的樓層 { $floors }
demo_action_floors = 開放樓層 { $floors }

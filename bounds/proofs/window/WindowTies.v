(* What the comparisons with histree need for sliding-window and finite-state-linear. *)
From Histree Require Export Ties SlidingWindow.

(* histree prints one number of a census: the mean, or with known leaders the count, if the census shows a leader. *)
Definition printed (leaders : nat) (c : census) : option Q :=
  if leaders =? 0 then Some (mean_input c)
  else if Qeq_bool (share_of_leaders c) 0 then None else Some (head_count leaders c).

Definition printing (leaders : nat) (P : protocol census) : protocol Q := {|
  state := state P;
  message := message P;
  initial := initial P;
  send := send P;
  receive := receive P;
  output s := match output P s with Some c => printed leaders c | None => None end
|}.

Definition nodes_in (v : view) : nat := length (level_of (concat (levels (height v) [v]))).
